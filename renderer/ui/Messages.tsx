import { X } from 'lucide-react'
import { Toast } from 'radix-ui'
import type { ReactNode } from 'react'
import { Button } from './Button'
import { useQuestion } from './confirm'
import { Dialog } from './Dialog'
import { ToneIcon } from './Notice'
import { dismissToast, useToasts } from './toasts'

/** Milliseconds on screen. */
const DURATIONS = { info: 4000, warning: 12_000, error: Number.POSITIVE_INFINITY }

/** Shows what `toast` was given. */
export function Toasts(): ReactNode {
  const toasts = useToasts((state) => state.toasts)
  return (
    <Toast.Provider>
      {toasts.map(({ id, message, tone = 'info', action }) => (
        <Toast.Root key={id} className="toast" duration={DURATIONS[tone]} onOpenChange={() => dismissToast(id)}>
          <ToneIcon tone={tone} />
          <Toast.Description>{message}</Toast.Description>
          {action && (
            <Toast.Action asChild altText={action.label}>
              <Button onClick={action.run}>{action.label}</Button>
            </Toast.Action>
          )}
          <Toast.Close asChild>
            <Button variant="ghost" className="icon-button" icon={X} aria-label="Dismiss" />
          </Toast.Close>
        </Toast.Root>
      ))}
      <Toast.Viewport className="toasts" />
    </Toast.Provider>
  )
}

/** Shows what `ask` or `confirm` was given. */
export function QuestionDialog(): ReactNode {
  const question = useQuestion((state) => state.question)
  if (!question) return null
  const { title, message, details, choices, answer } = question
  const buttons = choices.map(({ label, danger }, index) => {
    const isDefault = index === choices.length - 1
    const variant = danger ? 'danger' : isDefault ? 'primary' : 'plain'
    return (
      <Button key={label} variant={variant} autoFocus={isDefault} onClick={() => answer(label)}>
        {label}
      </Button>
    )
  })
  const footer = (
    <>
      <Button onClick={() => answer()}>Cancel</Button>
      {buttons}
    </>
  )
  return (
    <Dialog title={title} description={message} footer={footer} onClose={() => answer()}>
      {details && (
        <ul className="dialog-list">
          {details.map((detail) => (
            <li key={detail}>{detail}</li>
          ))}
        </ul>
      )}
    </Dialog>
  )
}
