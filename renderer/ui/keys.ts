// Shortcuts are written as in `Mod+Shift+Z`, where Mod is Ctrl, or Cmd on a Mac.
type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>

const IS_MAC = /Mac/.test(globalThis.navigator?.platform ?? '')

const SYMBOLS: Record<string, string> = {
  ...{ ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓', Escape: 'Esc', Delete: 'Del' },
  ...(IS_MAC ? { Mod: '⌘', Shift: '⇧', Alt: '⌥' } : { Mod: 'Ctrl' }),
}

export function formatShortcut(shortcut: string): string {
  return shortcut
    .split('+')
    .map((part) => SYMBOLS[part] ?? part)
    .join(IS_MAC ? '' : '+')
}

export function matchesShortcut(press: KeyPress, shortcut: string): boolean {
  const parts = shortcut.split('+')
  const key = parts[parts.length - 1]
  // With Alt on a Mac, or in another alphabet, a letter's key gives some other character.
  const byPlace = /[^ -~]|^Dead$/.test(press.key) && /^(?:Key|Digit)(.)$/.exec(press.code)?.[1]
  const pressed = byPlace || (press.key === ' ' ? 'Space' : press.key)
  // Whether a digit or a sign needs Shift depends on the keyboard.
  const shiftMatters = /^[A-Za-z]/.test(key) || parts.includes('Shift')
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    (press.ctrlKey || press.metaKey) === parts.includes('Mod') &&
    press.altKey === parts.includes('Alt') &&
    (!shiftMatters || press.shiftKey === parts.includes('Shift'))
  )
}
