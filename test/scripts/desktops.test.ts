// What the scripts do about other people's machines, with those machines played by files and settings.
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, mkdirSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:http'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { launchOptions } from '../../scripts/chromium.mjs'
import { downloadElectron, findElectron, powerlessHelper } from '../../scripts/electron.mjs'
import { attempt, root, wordsOf } from '../../scripts/tools.mjs'
import { scratch } from '../support/scratch'

vi.mock('@playwright/test', () => ({ chromium: { executablePath: () => process.env.PLAYWRIGHTS_OWN } }))
afterEach(() => vi.unstubAllEnvs())

const isPosix = process.platform !== 'win32'

test('on Windows, no tool needs a shell', () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
  onTestFinished(() => platform.mockRestore())
  for (const tool of ['vite', 'electron-vite', 'tsc', 'vitest', 'playwright']) {
    expect(attempt(tool, ['--version'], { stdio: 'ignore', env: { ...process.env, PATH: '' } }), tool).toBe(0)
  }
  const word = '%PATH% "a" & b'
  expect(attempt('node', ['-e', `process.exit(process.argv[1] === ${JSON.stringify(word)} ? 7 : 1)`, word])).toBe(7)
})

test('flags reach `npm start` when PowerShell has dropped the `--`, or are refused with the cure', () => {
  const { folder, write } = scratch()
  write('package.json', { scripts: { start: 'node start.mjs' } })
  write(
    'start.mjs',
    `import { swallowedFlags } from '${pathToFileURL(join(root, 'scripts/swallowed-flags.mjs'))}'
     console.log(swallowedFlags().join(' '))`,
  )
  const [program, ...first] = wordsOf('npm')
  const start = (...args) =>
    spawnSync(program, [...first, 'start', '--silent', ...args], { cwd: folder, encoding: 'utf8' })
  expect(start().stdout.trim()).toBe('')
  expect(start('--self-test', '--no-open', '--db=a.db', '--port=8080').stdout.trim()).toBe(
    '--self-test --no-open --db=a.db --port=8080',
  )
  expect(start('--db', 'a.db')).toMatchObject({ status: 2, stderr: expect.stringContaining('--db=VALUE') })
})

// With the binary there, the installer asks for nothing.
describe.skipIf(findElectron())("Electron's download", () => {
  /** A server on loopback that refuses everything, as the mirror or as the proxy. */
  async function refusing() {
    const asked = []
    const server = createServer((request, response) => asked.push(request.url) && response.writeHead(404).end())
    server.on('connect', (request, socket) => asked.push(request.url) && socket.end('HTTP/1.1 403 No\r\n\r\n'))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close())
    return { asked, host: `127.0.0.1:${server.address().port}` }
  }
  const settings = (mirror) => ({
    SystemRoot: process.env.SystemRoot,
    ELECTRON_MIRROR: mirror,
    electron_config_cache: scratch().folder,
  })

  test.each(['HTTPS_PROXY', 'npm_config_proxy'])('goes through the proxy in %s', async (name) => {
    const [mirror, proxy] = [await refusing(), await refusing()]
    const cause = await downloadElectron({ ...settings(`https://${mirror.host}/`), [name]: `http://${proxy.host}` })
    expect([proxy.asked[0], cause]).toEqual([mirror.host, expect.stringContaining('the proxy was used')])
  })

  test('says why it failed', async () => {
    const { host } = await refusing()
    expect(await downloadElectron(settings(`http://${host}/`))).toMatch(/404.*set HTTPS_PROXY$/)
  })
})

test.runIf(isPosix)('the sandbox helper needs its rights only where the kernel restricts namespaces', () => {
  const { folder, path, write } = scratch()
  mkdirSync(path('kernel'))
  const helper = write('chrome-sandbox', '')
  const lacking = () => powerlessHelper(path('electron'), folder)
  expect(lacking()).toBeUndefined()
  write('kernel/apparmor_restrict_unprivileged_userns', '0\n')
  expect(lacking()).toBeUndefined()
  write('kernel/apparmor_restrict_unprivileged_userns', '1\n')
  expect(lacking()).toBe(helper)
  chmodSync(helper, 0o4755)
  expect(lacking()).toBe(process.getuid() === 0 ? undefined : helper)
})

test.runIf(isPosix)('a snap is the last Chromium to be taken, and downloads where the tests can look', async () => {
  const { path, write } = scratch()
  for (const name of ['links', 'scripts']) mkdirSync(path(name))
  symlinkSync(write('snap', 'a program'), path('links/chromium'))
  write('scripts/chromium-browser', '#!/bin/sh\nexec /snap/bin/chromium "$@"\n')
  vi.stubEnv('CHROMIUM', undefined)
  vi.stubEnv('PATH', [path('links'), path('scripts')].join(delimiter))
  vi.stubEnv('PLAYWRIGHTS_OWN', path('chrome'))
  expect(await launchOptions()).toMatchObject({
    executablePath: path('links/chromium'),
    downloadsPath: expect.stringContaining('snap/chromium/common'),
  })
  write('chrome', 'a program')
  expect(await launchOptions()).toMatchObject({ executablePath: path('chrome'), downloadsPath: undefined })
})
