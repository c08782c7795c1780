import { X } from 'lucide-react'
import { Dialog as Radix } from 'radix-ui'
import { type ReactNode, useCallback, useLayoutEffect, useState } from 'react'
import { Button } from './Button'

type Props = {
  title: string
  description?: string
  /** px */
  width?: number
  /** Its buttons, the main one last. */
  footer?: ReactNode
  onClose: () => void
  children?: ReactNode
}

/** For a dialog with no trigger of its own: gives the focus back to where it was, unless it has moved on. */
export function useFocusReturn(): (event: Event) => void {
  const [opener] = useState(document.activeElement)
  const giveBack = useCallback(() => {
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus()
  }, [opener])
  // Radix asks only after a timer, and a key pressed before that would go to the page.
  useLayoutEffect(() => () => queueMicrotask(giveBack), [giveBack])
  return (event) => {
    event.preventDefault()
    giveBack()
  }
}

/** Open for as long as it is rendered. */
export function Dialog({ title, description, width = 440, footer, onClose, children }: Props): ReactNode {
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content
          className="dialog"
          style={{ width }}
          onCloseAutoFocus={useFocusReturn()}
          {...(!description && { 'aria-describedby': undefined })}
        >
          <div className="dialog-head">
            <Radix.Title>{title}</Radix.Title>
            {description && <Radix.Description>{description}</Radix.Description>}
          </div>
          {children && <div className="dialog-body">{children}</div>}
          {footer && <div className="dialog-foot">{footer}</div>}
          <Button variant="ghost" className="icon-button dialog-close" icon={X} aria-label="Close" onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}
