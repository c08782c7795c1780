// What a user does on the workbenches, and reads from them.
import { expect } from '@playwright/test'
import { button } from './editor'
import { saved } from './results'

export const fields = (page) => page.getByRole('region', { name: 'Fields' })
/** One of the figures over the plots. */
export const reading = (page, name) => page.locator(`[data-figure^="${name}"] b`)

export async function showPage(page, name) {
  await button(page.getByRole('navigation', { name: 'Pages' }), name).click()
}

export async function type(within, name, text) {
  const box = within.getByRole('textbox', { name, exact: true })
  await box.fill(text)
  await box.press('Enter')
}

export async function pick(within, name, option) {
  await within.getByRole('combobox', { name, exact: true }).click()
  await within.page().getByRole('option', { name: option }).click()
}

/** The rows of a plot's CSV once it is up to date: [x, y] for a series, and with none [x, y, value] of a map. */
export async function plotted(page, title, series) {
  await expect(page.getByRole('region', { name: 'Plots' }).locator('[aria-busy=false]')).toBeVisible()
  const { bytes } = await saved(page, button(page.getByRole('figure', { name: title, exact: true }), 'Save as CSV'))
  const rows = String(bytes).trim().split(/\r?\n/).slice(1)
  const wanted = series ? rows.filter((row) => row.replaceAll('"', '').startsWith(`${series},`)) : rows
  expect(wanted.length).toBeGreaterThan(3)
  return wanted.map((row) =>
    row
      .split(',')
      .slice(series ? -2 : 0)
      .map(Number),
  )
}

/** The most by which the last column is off `wanted`, which is given the others. */
export function worstError(rows, wanted) {
  return rows.reduce((worst, row) => Math.max(worst, Math.abs(row.at(-1) - wanted(...row))), 0)
}

export function nearest(rows, x) {
  return rows.reduce((a, b) => (Math.abs(b[0] - x) < Math.abs(a[0] - x) ? b : a))[1]
}
