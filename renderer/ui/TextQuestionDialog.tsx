import { type FormEvent, type ReactNode, useId, useState } from 'react'
import { Button } from './Button'
import { type TextQuestion, useTextQuestion } from './confirm'
import { Dialog } from './Dialog'

function Form({
  title,
  message,
  label,
  suggestion,
  action,
  answer,
}: TextQuestion & { answer: (text?: string) => void }): ReactNode {
  const form = useId()
  const [text, setText] = useState(suggestion)
  const submit = (event: FormEvent): void => {
    event.preventDefault()
    answer(text.trim())
  }
  const footer = (
    <>
      <Button onClick={() => answer()}>Cancel</Button>
      <Button variant="primary" type="submit" form={form} disabled={!text.trim()}>
        {action}
      </Button>
    </>
  )
  return (
    <Dialog title={title} description={message} footer={footer} onClose={() => answer()}>
      <form id={form} onSubmit={submit}>
        <input className="input" aria-label={label} value={text} onChange={(event) => setText(event.target.value)} />
      </form>
    </Dialog>
  )
}

/** Shows what `askForText` was given. */
export function TextQuestionDialog(): ReactNode {
  const question = useTextQuestion((state) => state.question)
  return question && <Form {...question} />
}
