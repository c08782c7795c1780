// A field for each thing that this file leaves unsaid.
import type { ReactNode } from 'react'
import type { ImportReport } from '../../core/import'
import {
  IMPORT_OPTIONS,
  type ImportOptions,
  OPTION_KEYS,
  type OptionInfo,
  type OptionKey,
} from '../../core/import/options'
import type { Setting } from '../../core/import/reading'
import { parseQuantity } from '../../core/text/quantity'
import { Select, TextField, Tooltip } from '../ui'

/** Stands for no choice where that has a meaning of its own, as in "all" frequencies. */
const UNSET = '\0'

type LabelledProps = { label: string; help?: string; isNeeded?: boolean; children: ReactNode }

export function Labelled({ label, help, isNeeded, children }: LabelledProps): ReactNode {
  const text = <span className="muted truncate">{label}</span>
  return (
    <div className="import-row" data-needed={isNeeded}>
      {help ? (
        <Tooltip content={help} side="left">
          {text}
        </Tooltip>
      ) : (
        text
      )}
      {children}
    </div>
  )
}

/** "ci16" is shown as "ci16: I/Q, integer". */
function labelOf(option: OptionKey, choice: string): string {
  if (option !== 'datatype') return choice === 'm2' ? 'm²' : choice
  const numbers = { f: 'float', i: 'integer', u: 'unsigned' }[choice[1]]
  return `${choice}: ${choice[0] === 'c' ? 'I/Q' : 'real'}, ${numbers}`
}

function Control({
  setting,
  value,
  onChange,
}: {
  setting: Setting
  value?: string
  onChange: (value?: string) => void
}): ReactNode {
  const { option, choices, assumed } = setting
  const { title, unit }: OptionInfo = IMPORT_OPTIONS[option]
  if (!choices) {
    const commit = (text: string): void => {
      if (unit && text.trim()) parseQuantity(text, unit)
      onChange(text.trim() || undefined)
    }
    return <TextField label={title} value={value ?? assumed ?? ''} placeholder={unit && 'Not set'} onCommit={commit} />
  }
  const usual = choices.find((choice) => choice.toLowerCase() === assumed?.toLowerCase())
  const options = [
    ...(assumed && !usual ? [{ value: UNSET, label: assumed }] : []),
    ...choices.map((choice) => ({ value: choice, label: labelOf(option, choice) })),
  ]
  return (
    <Select
      label={title}
      value={value ?? usual ?? UNSET}
      placeholder="Choose"
      options={options}
      onChange={(picked) => onChange(picked === UNSET ? undefined : picked)}
    />
  )
}

type Props = { report: ImportReport; options: ImportOptions; onChange: (options: ImportOptions) => void }

export function Settings({ report, options, onChange }: Props): ReactNode {
  return OPTION_KEYS.map((option) => {
    const isNeeded = report.refusal?.option === option
    // An option that was set stays in view, even if the reading stopped before it came to it.
    const { choices }: OptionInfo = IMPORT_OPTIONS[option]
    const setting =
      report.settings.find((each) => each.option === option) ?? ((options[option] || isNeeded) && { option, choices })
    const { title, description } = IMPORT_OPTIONS[option]
    return (
      setting && (
        <Labelled key={option} label={title} help={description} isNeeded={isNeeded}>
          <Control
            setting={setting}
            value={options[option]}
            // What was set for one file of an archive does not hold for the next.
            onChange={(value) => onChange({ ...(option !== 'member' && options), [option]: value })}
          />
        </Labelled>
      )
    )
  })
}
