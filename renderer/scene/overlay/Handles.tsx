import type { ReactNode } from 'react'
import { usePicture } from '../state'
import type { Handle } from '../tools/handles'
import { pressHandle } from '../tools/pointer'

function Shape({ shape, points, text }: Handle): ReactNode {
  const [x, y] = points[points.length - 1]
  if (shape === 'waypoint' || shape === 'insert') {
    return (
      <g transform={`translate(${x} ${y})`}>
        <circle className="handle-reach" r={9} />
        <circle className="handle-dot" r={shape === 'insert' ? 5.5 : 4.5} />
        {shape === 'insert' && <path className="handle-plus" d="M-3 0H3M0 -3V3" />}
      </g>
    )
  }
  const outline = `M${points.join('L')}`
  const angle = Math.atan2(y - points[0][1], x - points[0][0])
  const beyond = shape === 'arrow' ? [x + 11 * Math.cos(angle), y + 11 * Math.sin(angle)] : [x, y]
  return (
    <>
      <path className="handle-reach" d={outline} />
      <path className="handle-line" d={outline} />
      {shape === 'arrow' && (
        <path
          d="M3 0L-9 4.5V-4.5Z"
          fill="currentColor"
          transform={`translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})`}
        />
      )}
      <text x={beyond[0]} y={beyond[1]}>
        {text}
      </text>
    </>
  )
}

/** The same edits can be made from the keyboard in the inspector, so these are hidden from screen readers. */
export function Handles(): ReactNode {
  const handles = usePicture((state) => state.handles)
  return (
    <svg className="scene-handles" aria-hidden>
      {handles.map((handle) => (
        <g
          key={handle.name}
          className="handle"
          data-handle={handle.name}
          data-shape={handle.shape}
          color={handle.colour}
          onPointerDown={(press) => pressHandle(press, press.currentTarget.closest('.scene-view') as Element, handle)}
        >
          <title>{handle.name}</title>
          <Shape {...handle} />
        </g>
      ))}
    </svg>
  )
}
