import { create } from 'zustand'
import { messageOf } from '../../core/errors'
import { sentence } from './text'

export type Tone = 'info' | 'warning' | 'error'

type ToastOptions = { tone?: Tone; action?: { label: string; run: () => void } }

export const useToasts = create<{ toasts: (ToastOptions & { id: number; message: string })[] }>(() => ({ toasts: [] }))

const MOST_TOASTS = 3
let lastId = 0

/** A passing message. An error stays until it is dismissed. */
export function toast(message: string, options: ToastOptions = {}): void {
  const others = useToasts.getState().toasts.filter((shown) => shown.message !== message)
  useToasts.setState({ toasts: [...others.slice(1 - MOST_TOASTS), { id: ++lastId, message, ...options }] })
}

export function dismissToast(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.id !== id) }))
}

/** Takes away what `attempt` said of an error whose cause has gone. */
export function withdrawError(error: unknown): void {
  const message = sentence(messageOf(error))
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.message !== message) }))
}

const failures = new WeakMap<() => unknown, unknown>()

/** Does `action`, and tells the user if it fails. What was said of its last failure goes when it is tried again. */
export async function attempt(action: () => unknown): Promise<void> {
  if (failures.has(action)) withdrawError(failures.get(action))
  failures.delete(action)
  try {
    await action()
  } catch (error) {
    failures.set(action, error)
    toast(sentence(messageOf(error)), { tone: 'error' })
  }
}
