// `npm test`: installs and builds what is missing, then runs every test.
import { ensureChromium } from './chromium.mjs'
import { obstacle } from './electron.mjs'
import { prepare } from './install.mjs'
import { attempt, environment } from './tools.mjs'

prepare()
const env = { ...environment, CHROMIUM: await ensureChromium() }
const statuses = [attempt('vitest', ['run'], { env }), attempt('playwright', ['test'], { env })]
const reason = obstacle()
if (reason) console.log(`${reason}, so the test of the real desktop window did not run. See docs/testing.md.`)
process.exit(statuses.some((status) => status !== 0) ? 1 : 0)
