import type { ReactNode } from 'react'
import { frameStart, type Link } from '../../../core/scenario/links'
import type { Timing } from '../../../core/schema'
import { frameAt, setTime, useClock } from '../../document'
import { Select } from '../../ui'
import { useProcessing, useSettings } from '../processing'
import { useSubject } from '../subject'
import { Stepper } from './Stepper'

function FrameChooser({ timing }: { timing: Timing }): ReactNode {
  const frame = useClock(({ time }) => frameAt(timing, time))
  return (
    <Stepper label="Frame" index={frame} count={timing.frames} onChange={(next) => setTime(frameStart(timing, next))} />
  )
}

const BEAMS = [
  { value: 'search', label: 'All beams', hint: 'the strongest in each cell' },
  { value: 'beam', label: 'One beam', hint: 'steer it under Processing' },
]

/** Raw I/Q is always of one element. */
export function ChannelChooser({ link, elementsOnly }: { link: Link; elementsOnly?: boolean }): ReactNode {
  const { channel, beam } = useProcessing(link)
  const elements = Array.from({ length: link.layout.channels }, (_, i) => ({ value: String(i), label: `Channel ${i}` }))
  const combined = elementsOnly ? '0' : beam ? 'beam' : 'search'
  const choose = (value: string): void =>
    useSettings.setState({
      channel: BEAMS.some((option) => option.value === value) ? undefined : Number(value),
      beam: value === 'beam' ? [0, 0] : undefined,
    })
  return (
    <Select
      label="Channel"
      value={channel?.toString() ?? combined}
      options={elementsOnly ? elements : [...BEAMS, ...elements]}
      onChange={choose}
    />
  )
}

type Props = { channels?: boolean | 'elements'; children?: ReactNode }

/** The choosers in a view's caption: the view's own, then the channel of an array and the frame of a stored run. */
export function FrameControls({ channels = true, children }: Props): ReactNode {
  const subject = useSubject()
  return (
    <div className="frame-controls">
      {children}
      {subject && channels && subject.link.layout.channels > 1 && (
        <ChannelChooser link={subject.link} elementsOnly={channels === 'elements'} />
      )}
      {subject?.run && <FrameChooser timing={subject.scenario.timing} />}
    </div>
  )
}
