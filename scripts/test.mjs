// `npm test`: installs and builds what is missing, then runs every test.
import { ensureChromium } from './chromium.mjs'
import { attempt, environment, prepare } from './tools.mjs'

prepare()
const env = { ...environment, CHROMIUM: await ensureChromium() }
const statuses = [attempt('vitest', ['run'], { env }), attempt('playwright', ['test'], { env })]
process.exit(statuses.some((status) => status !== 0) ? 1 : 0)
