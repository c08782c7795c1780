// What a user does in the 3D view.
import { expect } from '@playwright/test'

export const view = (page) => page.locator('.scene-view')
export const label = (page, text) => page.locator('.scene-label').filter({ has: page.getByText(text, { exact: true }) })
export const handle = (page, name) => page.locator(`[data-handle="${name}"]`)

/** A radar at the origin, heard by a second mast, with a jet, and a drone on waypoints. */
export const SCENARIO = {
  version: 1,
  name: 'Test range',
  timing: { frames: 11 },
  waveforms: [{ id: 'chirp', type: 'lfm', sampleRate: 2e6, prf: 5000, pulseWidth: 10e-6, bandwidth: 1e6 }],
  platforms: [
    {
      id: 'site',
      position: [0, 0, 0],
      sensors: [
        {
          id: 'radar',
          type: 'radar',
          frequency: 1e9,
          waveform: 'chirp',
          peakPower: 1000,
          antenna: { type: 'gaussian', beamwidth: [10, 10] },
        },
      ],
    },
    { id: 'mast', position: [4000, 0, 0], sensors: [{ id: 'ear', type: 'receiver', transmitters: ['radar'] }] },
    { id: 'jet', position: [4000, 3000, 0], velocity: [-50, 0, 0], orientation: [180, 0, 0], target: {} },
    {
      id: 'drone',
      waypoints: [
        { time: -10, position: [5000, -1500, 200] },
        { time: 30, position: [9000, -1500, 200] },
      ],
      target: {},
    },
  ],
}

export async function drawn(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
}

export async function openScene(studio, page, scenario = SCENARIO) {
  await studio.open(scenario)
  await expect(page.getByRole('img', { name: /^Scale/ })).toBeVisible()
  await page.evaluate(() => document.fonts.ready)
  await drawn(page)
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox()
  return [x + width / 2, y + height / 2]
}

/** Looks from the top, and reads the way from metres to the window's pixels off the grid's own figures. */
export async function topView(page) {
  await page.getByRole('button', { name: 'Top', exact: true }).click()
  await expect(page.locator('.scene-label', { hasText: /^y / }).first()).toBeVisible()
  await drawn(page)
  const ticks = await page.locator('.scene-label[data-kind=tick]').evaluateAll((labels) =>
    labels.flatMap((element) => {
      const [, axis, value, unit] = element.textContent.replace('−', '-').match(/^([xy]) (\S+) (k?m)$/) ?? []
      const { x, y, width, height } = element.getBoundingClientRect()
      const pixel = axis === 'x' ? x + width / 2 : y + height / 2
      return axis ? [{ axis, pixel, metres: Number(value) * (unit === 'km' ? 1000 : 1) }] : []
    }),
  )
  const across = ticks.filter(({ axis }) => axis === 'x')
  const [first, last, north] = [across[0], across.at(-1), ticks.find(({ axis }) => axis === 'y')]
  const scale = (last.metres - first.metres) / (last.pixel - first.pixel)
  const at = (x, y) => [first.pixel + (x - first.metres) / scale, north.pixel - (y - north.metres) / scale]
  return { scale, at }
}

export async function drag(page, from, to, release = true) {
  await page.mouse.move(...from)
  await page.mouse.down()
  await page.mouse.move(...to, { steps: 3 })
  if (release) await page.mouse.up()
}

export function expectNear(found, wanted, tolerance) {
  expect(Math.hypot(...found.map((part, i) => part - wanted[i])), `${found} against ${wanted}`).toBeLessThan(tolerance)
}

/** The size of a PNG, and how many of its pixels are close to a design token's colour. */
export function inspectPicture(page, png, token) {
  return page.evaluate(
    async ([encoded, name]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0))]))
      const { width, height } = image
      const pen = new OffscreenCanvas(width, height + 1).getContext('2d')
      pen.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(name)
      pen.fillRect(0, 0, 1, 1)
      pen.drawImage(image, 0, 1)
      const { data } = pen.getImageData(0, 0, width, height + 1)
      let count = 0
      for (let at = 4 * width; at < data.length; at += 4) {
        if ([0, 1, 2].every((part) => Math.abs(data[at + part] - data[part]) < 32)) count++
      }
      return { width, height, count }
    },
    [png.toString('base64'), token],
  )
}

/** Pixels of a token's colour in the view, or within 12 pixels of a point. */
export async function painted(page, token, at) {
  await drawn(page)
  const clip = at ? { x: at[0] - 12, y: at[1] - 12, width: 24, height: 24 } : await view(page).boundingBox()
  return (await inspectPicture(page, await page.screenshot({ clip }), token)).count
}
