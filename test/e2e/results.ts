// What a user does in the bottom panel, and reads from it.
import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { monostatic, target } from '../support/scenarios'
import { button } from './editor'

export const C = 299_792_458
export const WAVELENGTH = C / 10e9

/** A 10 GHz radar with noise and 15 m cells, which hears out to 15 km. Both targets stand well above the noise. */
export function twoTargets({ radar = {}, ...rest } = {}) {
  return monostatic({
    radar: { pulses: 32, noise: true, noiseFigureDb: 0, peakPower: 1e9, window: { duration: 100e-6 }, ...radar },
    targets: [target('near', [4000, 0, 0], [-30, 0, 0]), target('far', [0, 9000, 0], [0, 15, 0], 5)],
    ...rest,
  })
}

export const figure = (page, name) => page.getByRole('figure', { name })
export const why = (page) => page.getByRole('region', { name: 'Explanation' })
export const source = (page) => page.getByRole('button', { name: /^Source: / })

export async function showTab(page, name) {
  await page.getByRole('tab', { name, exact: true }).click()
}

export async function run(page) {
  await button(page, 'Run').click()
  await expect(source(page)).toHaveText(/Run/)
}

export function numberIn(text) {
  return Number.parseFloat(text.replace('−', '-'))
}

/** Waits until the element's `data-` attribute, or its text if none is named, is within `tolerance` of `wanted`. */
export async function expectNear(locator, name, wanted, tolerance) {
  await expect(async () => {
    const found = numberIn(await (name ? locator.getAttribute(`data-${name}`) : locator.innerText()))
    expect(Math.abs(found - wanted), `found ${found}, wanted ${wanted}`).toBeLessThanOrEqual(tolerance)
  }).toPass({ timeout: 20_000, intervals: [50, 100, 200] })
}

export async function saved(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()])
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) }
}
