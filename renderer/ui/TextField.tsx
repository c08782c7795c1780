import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from 'react'
import { InputError, ScenarioError } from '../../core/errors'
import { sentence } from './text'

export type TextFieldProps = Pick<ComponentProps<'input'>, 'id' | 'placeholder' | 'disabled' | 'autoFocus'> & {
  /** The accessible name. */
  label: string
  value: string
  /** Called on Enter or on leaving, if the text was changed. An `InputError` that it throws is shown beside the field. */
  onCommit: (text: string) => void
  /** For the up and down arrows, with the text as it stands: 1 or −1, ten times that with Shift and a tenth with Alt. */
  onStep?: (steps: number, text: string) => void
  multiline?: boolean
  /** A few letters inside the box, such as the axis that it is for. */
  prefix?: string
}

/** Why an edit was refused, without the name of the field, which stands beside it. Other errors are thrown on. */
export function refusalOf(error: unknown): string {
  if (!(error instanceof InputError)) throw error
  return sentence(error instanceof ScenarioError ? error.problems[0].message : error.message)
}

/** Holds what is typed until it is committed. Escape brings the value back, and then leaves the field. */
export function TextField({ label, value, onCommit, onStep, multiline, prefix, ...rest }: TextFieldProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; over: string; refusal?: string }>()
  const refusalId = useId()
  // A refused text goes when the value changes from elsewhere, as by undo.
  if (typed?.refusal && typed.over !== value) setTyped(undefined)
  const text = typed?.text ?? value

  const attempt = (action: () => void): void => {
    try {
      action()
      setTyped(undefined)
    } catch (error) {
      setTyped({ text, over: value, refusal: refusalOf(error) })
    }
  }
  const commit = (): void => attempt(() => typed && onCommit(text))
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key]
    if (event.key === 'Enter' && !multiline) commit()
    else if (event.key === 'Escape' && typed) {
      event.preventDefault()
      setTyped(undefined)
    } else if (event.key === 'Escape' && !event.currentTarget.closest('[role=dialog]')) event.currentTarget.blur()
    else if (direction && onStep) {
      event.preventDefault()
      attempt(() => onStep(direction * (event.shiftKey ? 10 : event.altKey ? 0.1 : 1), text))
    }
  }
  const Input = multiline ? 'textarea' : 'input'
  return (
    <div className="field">
      <div className={prefix && 'input prefixed'} data-prefix={prefix}>
        <Input
          className="input"
          aria-label={label}
          aria-invalid={typed?.refusal !== undefined}
          aria-describedby={typed?.refusal && refusalId}
          data-committed={!typed}
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={(event) => setTyped({ text: event.target.value, over: value })}
          onFocus={(event) => multiline || event.target.select()}
          onBlur={commit}
          onKeyDown={onKeyDown}
          {...rest}
        />
      </div>
      {typed?.refusal && (
        <p id={refusalId} className="field-error" role="alert">
          {typed.refusal}
        </p>
      )}
    </div>
  )
}
