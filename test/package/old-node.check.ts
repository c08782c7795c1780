// `npm start` in a fresh copy of the project, under a Node for which npm leaves out the bundler's binary.
// START_NODES=20.0.0,22,24 tries others.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, it, onTestFinished } from 'vitest'
import { scratch } from '../support/scratch'
import { ROOT, run, USERS_ENVIRONMENT } from './npm'

it.each((process.env.START_NODES ?? '20.18').split(','))(
  'installs, builds and serves under Node %s',
  { timeout: 600_000 },
  async (version) => {
    const { folder, path, write, database } = scratch()
    write('package.json', { allowScripts: { node: true } })
    run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', `node@${version}`, 'npm@10')
    const tools = path('node_modules', '.bin')
    // Not under the folder that has those two, where Node would find them as the project's own.
    const clone = scratch().folder
    const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0')
    for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
      cpSync(join(ROOT, file), join(clone, file))
    }

    const env = {
      ...USERS_ENVIRONMENT,
      PATH: tools + delimiter + USERS_ENVIRONMENT.PATH,
      npm_config_prefer_offline: 'true',
    }
    const args = ['start', '--', '--no-open', '--db', database]
    const child = spawn(join(tools, 'npm'), args, {
      cwd: clone,
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    const ended = once(child, 'close')
    onTestFinished(async () => {
      // To the whole group, as a terminal sends Ctrl+C.
      if (child.exitCode === null) process.kill(-child.pid, 'SIGINT')
      child.stdout.resume()
      await ended
    })
    let address = ''
    for await (address of createInterface(child.stdout)) if (address.startsWith('http://127.0.0.1:')) break
    expect(await (await fetch(address)).text()).toContain('<title>Radar Scenario Studio')
    expect(run(clone, 'cat', 'package-lock.json')).toBe(run(ROOT, 'cat', 'package-lock.json'))

    const command = [join(clone, 'bin/radar-studio.cjs'), 'run', 'resources/examples/first-echo.json', '--json']
    expect(JSON.parse(run(clone, join(tools, 'node'), ...command, '--db', database)).status).toBe('complete')
  },
)
