import { create } from 'zustand'

type Question = {
  title: string
  message?: string
  /** Listed under the message. */
  details?: readonly string[]
  /** The last is the default. Cancel is always offered too. */
  choices: readonly { label: string; danger?: boolean }[]
}

export const useQuestion = create<{ question?: Question & { answer: (label?: string) => void } }>(() => ({}))

/** The label of the choice that the user makes, or undefined for Cancel. */
export function ask(question: Question): Promise<string | undefined> {
  useQuestion.getState().question?.answer()
  return new Promise((resolve) => {
    const answer = (label?: string): void => {
      useQuestion.setState({ question: undefined })
      resolve(label)
    }
    useQuestion.setState({ question: { ...question, answer } })
  })
}

export type TextQuestion = { title: string; message?: string; label: string; suggestion: string; action: string }

export const useTextQuestion = create<{ question?: TextQuestion & { answer: (text?: string) => void } }>(() => ({}))

/** The line that the user types, which is never empty, or undefined for Cancel. */
export function askForText(question: TextQuestion): Promise<string | undefined> {
  useTextQuestion.getState().question?.answer()
  return new Promise((resolve) => {
    const answer = (text?: string): void => {
      useTextQuestion.setState({ question: undefined })
      resolve(text)
    }
    useTextQuestion.setState({ question: { ...question, answer } })
  })
}

/** `action` names the button that agrees, such as "Delete". */
export async function confirm(
  question: Omit<Question, 'choices'> & { action: string; danger?: boolean },
): Promise<boolean> {
  return (await ask({ ...question, choices: [{ label: question.action, danger: question.danger }] })) !== undefined
}
