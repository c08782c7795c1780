// What a user does in the editor's panels.
import { readFileSync } from 'node:fs'
import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'

export const inspector = (page) => page.getByRole('region', { name: 'Inspector' })
export const field = (page, name) => inspector(page).getByRole('textbox', { name, exact: true })
export const line = (page, name) => page.getByRole('treeitem', { name, exact: true })
export const button = (page, name) => page.getByRole('button', { name, exact: true })

export async function enter(page, name, text) {
  await field(page, name).fill(text)
  await field(page, name).press('Enter')
}

export async function choose(page, name, option) {
  await page.getByRole('combobox', { name, exact: true }).first().click()
  await page.getByRole('option', { name: option }).click()
}

/** Through the command palette. */
export async function command(page, words) {
  await page.keyboard.press('ControlOrMeta+K')
  await page.getByRole('combobox', { name: 'Command palette' }).fill(words)
  await page.keyboard.press('Enter')
}

/** The scenario as "Save to a file" writes it. */
export async function savedFile(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+Alt+S')])
  const path = await download.path()
  return { path, scenario: JSON.parse(readFileSync(path, 'utf8')) }
}

/** The whole page takes seconds, so `within` names the part that is new. */
export async function expectAccessible(page, within = 'html') {
  const { violations } = await new AxeBuilder({ page })
    .include(within)
    .setLegacyMode()
    .options({ preload: false, resultTypes: ['violations'] })
    .analyze()
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
}

export async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([text], name))
      return transfer
    },
    [name, text],
  )
  await page.dispatchEvent('main', 'drop', { dataTransfer })
}
