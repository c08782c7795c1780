import { modulo } from '../../core/math/scalar'
import { allCommands, cancelGesture, isEnabled, runCommand, shortcutsOf, useDocument } from '../document'
import { matchesShortcut } from '../ui'

const TYPING = 'input:not([type=range], [type=checkbox], [type=radio]), textarea, [role=combobox]'
const OVERLAY = '[role=dialog], [role=menu], [role=listbox]'
const PRESSABLE = 'button, a, summary, input[type=checkbox], input[type=radio]'

function isTyping(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches(TYPING)
}

/** Whether the clipboard's keys are meant for text rather than for the scenario. */
export function isHandlingText(): boolean {
  const focused = document.activeElement
  return (
    focused !== null && (focused.matches('input, textarea') ? isTyping(focused) : focused.closest(OVERLAY) !== null)
  )
}

/** Whether the focused control has its own use for the key. */
function belongsToControl(event: KeyboardEvent, target: Element): boolean {
  if (target.closest(OVERLAY)) return true
  if (!event.ctrlKey && !event.metaKey) {
    if (isTyping(target)) return event.key !== 'F6'
    if (target.matches('input[type=range]')) return /^(Arrow|Page|Home|End)/.test(event.key)
    return target.matches(PRESSABLE) && (event.key === ' ' || event.key === 'Enter')
  }
  if (!target.matches('input, textarea') || !isTyping(target)) return false
  // A field with nothing typed in it has nothing of its own to undo.
  if (/^[zy]$/i.test(event.key)) return !target.matches('[data-committed=true]')
  return /^([acvx]|Arrow.*|Backspace|Delete|Home|End)$/i.test(event.key)
}

/** Leaving a field commits what was typed in it. */
export function commitTyping(): void {
  const field = document.activeElement
  if (!(field instanceof HTMLElement) || !field.matches('[data-committed=false]')) return
  field.blur()
  field.focus()
}

/** Moves the focus on, or back, by `steps` panels of the page that is shown. */
export function focusPanel(steps: number): void {
  const panels = [...document.querySelectorAll<HTMLElement>('.page:not([inert]) .region')]
  if (panels.length === 0) return
  const at = panels.findIndex((panel) => panel.contains(document.activeElement))
  const next = panels[modulo(at < 0 && steps < 0 ? -1 : at + steps, panels.length)]
  const control = next.querySelector('[role=tree]') ?? next.querySelector('[tabindex="0"], input, button:enabled')
  if (control instanceof HTMLElement) control.focus()
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === 'Escape' && useDocument.getState().gesture) {
    cancelGesture()
    return
  }
  if (event.defaultPrevented || (event.target instanceof Element && belongsToControl(event, event.target))) return
  const matching = allCommands().filter((command) => shortcutsOf(command).some((keys) => matchesShortcut(event, keys)))
  if (matching.length === 0) return
  commitTyping()
  const command = matching.find(isEnabled)
  if (!command || command.clipboard) return
  event.preventDefault()
  runCommand(command.id)
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', onKeyDown)
  // A press in the scene may change the selection, and so remove the field, before the field hears that it was left.
  window.addEventListener('pointerdown', (event) => event.target instanceof HTMLCanvasElement && commitTyping(), true)
}
