import { startStudio } from '../support/command'
import { monostatic } from '../support/scenarios'
import { button, command, drop, enter, field, line, savedFile } from './editor'
import { expect, test } from './studio'

const NAMED = monostatic({ name: 'Trial' })

/** Resolves when the server has stored a draft that holds `text`. */
function draftStored(page, text) {
  return page.waitForResponse(
    (response) => response.url().endsWith('/draft') && response.request().postData()?.includes(text),
  )
}

async function setSeed(page, seed) {
  await Promise.all([draftStored(page, `"seed":${seed},`), enter(page, 'Seed', String(seed))])
}

test('a reload in mid-edit loses nothing, and nor does a crash', async ({ page, studio }) => {
  const server = await studio.open(NAMED)
  await line(page, 'aircraft').click()
  await expect(page).toHaveURL(`${server.origin}/`)
  await enter(page, 'Position x', '7 km')
  await field(page, 'Position z').fill('900')
  await page.reload()
  await expect(page).toHaveTitle(/^• Trial/)
  expect((await savedFile(page)).scenario.platforms[1].position).toEqual([7000, 0, 900])

  await setSeed(page, 42)
  await server.stop('SIGKILL')
  await studio.open()
  await expect(field(page, 'Seed')).toHaveValue('42')
  await expect(page).toHaveTitle(/^• Trial/)
})

test('scenarios are saved, reopened and dropped, and unsaved work is asked about', async ({ page, studio }) => {
  await studio.open(NAMED)
  await enter(page, 'Seed', '5')
  await page.keyboard.press('ControlOrMeta+Shift+S')
  await page.getByRole('textbox', { name: 'Scenario name' }).fill('Second trial')
  await page.keyboard.press('Enter')
  await expect(page).toHaveTitle(/^Second trial/)

  await enter(page, 'Seed', '6')
  await drop(page, 'broken.json', '{\n"version": 1,\n"platfroms": [] }')
  await expect(page.getByRole('listitem').filter({ hasText: 'broken.json:3' })).toContainText(
    'did you mean "platforms"',
  )
  await drop(page, 'dropped.json', JSON.stringify(monostatic()))
  await button(page, 'Cancel').click()
  await expect(field(page, 'Seed')).toHaveValue('6')
  await drop(page, 'dropped.json', JSON.stringify(monostatic()))
  await button(page, 'Save').click()
  await expect(page).toHaveTitle(/^dropped/)

  await command(page, 'examples')
  await page.getByRole('button', { name: 'Bistatic pair' }).click()
  await page.getByRole('button', { name: 'File: Bistatic pair' }).click()
  await page.getByRole('menuitem', { name: 'Recent' }).click()
  await page.getByRole('menuitem', { name: 'Second trial' }).click()
  await expect(field(page, 'Seed')).toHaveValue('6')
})

test("two tabs on one draft keep each other's work", async ({ page, context, studio }) => {
  const { origin } = await studio.open()
  await setSeed(page, 1)
  const second = await context.newPage()
  await second.goto(origin)
  await expect(field(second, 'Seed')).toHaveValue('1')
  await setSeed(second, 2)
  await second.close()

  await setSeed(page, 3)
  await expect(page.getByText('as “Coastal watch (recovered)”')).toBeVisible()
  await page.keyboard.press('ControlOrMeta+O')
  await page.getByRole('button', { name: /^Coastal watch \(recovered\)/ }).click()
  await button(page, 'Don’t save').click()
  await expect(field(page, 'Seed')).toHaveValue('2')
})

test('with the server gone, the page says so, saves to a file, and goes on when it is back', async ({
  page,
  studio,
}) => {
  studio.expectError(/ERR_CONNECTION_|ERR_EMPTY_RESPONSE|status of 401/)
  const server = await studio.open(NAMED)
  await setSeed(page, 1)
  await server.stop('SIGKILL')
  await enter(page, 'Seed', '9')
  await expect(page.getByText('your changes are only on this page')).toBeVisible()
  expect((await savedFile(page)).scenario.seed).toBe(9)

  const warning = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  await (await warning).dismiss()
  await expect(field(page, 'Seed')).toHaveValue('9')

  const { port } = new URL(server.origin)
  await expect(page.getByText(`again with --port ${port}`)).toBeVisible()
  await expect(page.getByText(/Out of date|does not answer/).nth(1)).toBeVisible()
  const again = await startStudio(studio.database, '--port', port)
  try {
    // As opening its address in another tab does, this renews the cookie.
    await Promise.all([
      page.waitForResponse((response) => response.url().endsWith('/draft') && response.ok()),
      page.request.get(again.address),
    ])
    await expect(page.getByText(/Out of date|does not answer|only on this page/)).toHaveCount(0)
    const draft = await page.request.get(`${again.origin}/api/settings/draft`)
    expect((await draft.json()).scenario.seed).toBe(9)
  } finally {
    await again.stop()
  }
})
