import type { ReactNode } from 'react'
import { usePicture } from '../state'

export function Labels(): ReactNode {
  const labels = usePicture((state) => state.labels)
  return labels.map(({ kind, text, detail, colour, x, y, width, isLeft }, place) => (
    <div
      key={place}
      className="scene-label"
      data-kind={kind}
      data-left={isLeft}
      style={{ translate: `${x}px ${y}px`, width, color: colour }}
    >
      <div className="truncate">{text}</div>
      {detail && <div className="scene-label-detail truncate">{detail}</div>}
    </div>
  ))
}
