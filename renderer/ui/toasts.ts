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

/** Does `action`, and tells the user if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action()
  } catch (error) {
    toast(sentence(messageOf(error)), { tone: 'error' })
  }
}
