// Windows, as far as it can be played here: `access` allows what an access control list then refuses.
import { mkdtempSync, openSync, readdirSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { checkRoom } from '../../main/export/folder'
import { Store } from '../../main/store/store'
import { scratch } from '../support/scratch'
import { inStore } from '../support/stored'

vi.mock('node:fs', { spy: true })

/** A folder with a database, made before the play begins, since SQLite chooses its binding by the system. */
function onWindows() {
  const place = scratch()
  inStore(place.database, ({ documents }) => documents.setSetting('theme', '"dark"'))
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
  onTestFinished(() => {
    platform.mockRestore()
    vi.resetAllMocks()
  })
  return place
}

function deny(call) {
  vi.mocked(call).mockImplementation(() => {
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' })
  })
}

test('a folder is tried, and one that may not be added to is refused before any work', () => {
  const { folder, path } = onWindows()
  checkRoom(path('out'), 0)
  expect(readdirSync(folder)).toEqual(['studio.db'])
  deny(mkdtempSync)
  expect(() => checkRoom(path('out'), 0)).toThrow(`cannot export to ${path('out')}: permission is denied`)
  expect(() => new Store(path('new.db'))).toThrow('new.db: permission is denied')
})

test.each([
  ['file', openSync],
  ['folder', mkdtempSync],
])('a database whose %s may not be written is read, with no log beside it', (_, call) => {
  const { folder, database } = onWindows()
  deny(call)
  inStore(database, ({ documents }) => {
    expect([documents.setting('theme'), readdirSync(folder)]).toEqual(['"dark"', ['studio.db']])
    expect(() => documents.setSetting('theme', '"light"')).toThrow('readonly')
  })
})
