import { expect, test, vi } from 'vitest'
import { registerCommands, runCommand } from '../../renderer/document'
import { matchesShortcut } from '../../renderer/ui/keys'
import { useToasts } from '../../renderer/ui/toasts'

function command(id, fields) {
  registerCommands([{ id, label: id, group: 'Edit', ...fields }])
}

test('a command runs only while it is enabled', () => {
  const [run, enabled] = [vi.fn(), vi.fn().mockReturnValueOnce(false).mockReturnValue(true)]
  command('guarded', { run, enabled })
  runCommand('guarded')
  runCommand('guarded')
  expect(run).toHaveBeenCalledTimes(1)
})

test('a failure is shown to the user', async () => {
  command('failing', { run: () => Promise.reject(new Error('the disk is full')) })
  runCommand('failing')
  await expect.poll(() => useToasts.getState().toasts).toMatchObject([{ message: 'The disk is full', tone: 'error' }])
})

test('an id names one command', () => {
  command('once', { run: vi.fn() })
  expect(() => command('once', { run: vi.fn() })).toThrow('two commands')
})

test.each([
  ['Mod+Z', { key: 'z', ctrlKey: true }, true],
  ['Mod+Z', { key: 'z', metaKey: true }, true],
  ['Mod+Z', { key: 'Z', ctrlKey: true, shiftKey: true }, false],
  ['Mod+Shift+Z', { key: 'Z', ctrlKey: true, shiftKey: true }, true],
  ['Mod+Z', { key: 'я', code: 'KeyZ', ctrlKey: true }, true],
  ['Mod+Z', { key: 'y', code: 'KeyZ', ctrlKey: true }, false],
  ['Alt+1', { key: '¡', code: 'Digit1', altKey: true }, true],
  ['Alt+N', { key: 'Dead', code: 'KeyN', altKey: true }, true],
  ['W', { key: 'w', ctrlKey: true }, false],
  ['?', { key: '?', shiftKey: true }, true],
  ['Space', { key: ' ' }, true],
])('%s against %j is %s', (shortcut, press, matches) => {
  const plain = { code: '', ctrlKey: false, metaKey: false, shiftKey: false, altKey: false }
  expect(matchesShortcut({ ...plain, ...press }, shortcut)).toBe(matches)
})
