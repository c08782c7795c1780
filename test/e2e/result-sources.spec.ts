import { crowd } from '../support/scenarios'
import { button, command, enter, expectAccessible, line } from './editor'
import { expectNear, figure, run, showTab, source, twoTargets, why } from './results'
import { drag, openScene, topView } from './scene'
import { expect, test } from './studio'

test('the preview follows edits and the clock: one request at a time, the newest last, and never blank', async ({
  page,
  studio,
}) => {
  await studio.open(twoTargets())
  const map = figure(page, 'Range-Doppler')
  await line(page, 'near').click()
  await expectNear(map, 'peak-x', 4000, 30)
  await expect(page.locator('.results[aria-busy=true]')).toHaveCount(0)
  const canvas = await map.locator('canvas').first().elementHandle()

  const asked = []
  const held = Promise.withResolvers()
  await page.route('**/api/results/frame', async (route) => {
    asked.push(route.request().postDataJSON().source.scenario.platforms[1].position[0])
    await held.promise
    await route.continue()
  })
  for (const range of ['3 km', '3.5 km', '4.5 km', '5 km']) await enter(page, 'Position x', range)
  await expectNear(map, 'peak-x', 4000, 30)
  expect(asked).toEqual([3000])
  held.resolve()
  await expectNear(map, 'peak-x', 5000, 30)
  expect(asked).toEqual([3000, 5000])

  await page.getByRole('textbox', { name: 'Clock' }).fill('50 s')
  await page.keyboard.press('Enter')
  await expectNear(map, 'peak-x', 5000 - 30 * 50, 30)
  expect(await canvas.evaluate((element) => element.isConnected)).toBe(true)

  studio.expectError(/400/)
  await page.route('**/api/results/frame', (route) =>
    route.fulfill({ status: 400, json: { error: 'the frame is too large' } }),
  )
  await enter(page, 'Position x', '6 km')
  await expect(page.getByText(/Out of date.*the frame is too large/)).toBeVisible()
  await expectNear(map, 'peak-x', 3500, 30)
})

test('the profile follows a target while it is still being dragged', async ({ page, studio }) => {
  await openScene(studio, page, twoTargets())
  await showTab(page, 'Range profile')
  const { at, scale } = await topView(page)
  await drag(page, at(4000, 0), at(2500, 0), false)
  await expectNear(figure(page, 'Range profile'), 'peak-x', 2500, 3 * scale)
  await page.keyboard.press('Escape')
  await expectNear(figure(page, 'Range profile'), 'peak-x', 4000, 7.5)
})

test('a stored run says when it no longer matches, and can be overlaid', async ({ page, studio }) => {
  await studio.open(twoTargets())
  await showTab(page, 'Range profile')
  const profile = figure(page, 'Range profile')
  await run(page)
  await line(page, 'near').click()
  await enter(page, 'Position x', '3 km')
  await expect(source(page)).toHaveText('Live')
  await expectNear(profile, 'peak-x', 3000, 7.5)

  await source(page).click()
  await page.getByRole('menuitemcheckbox', { name: /^Run/ }).click()
  await expect(page.getByText('no longer matches the scenario')).toBeVisible()
  await expect(why(page)).toContainText('no longer matches')
  await expectNear(profile, 'peak-x', 4000, 7.5)
  await expectAccessible(page)
  await button(page, 'Undo').click()
  await expect(page.getByText('no longer matches')).toHaveCount(0)
  await button(page, 'Redo').click()

  await button(page, 'Run').click()
  await expectNear(profile, 'peak-x', 3000, 7.5)
  await source(page).click()
  await page.getByRole('menuitem', { name: 'Overlay a run' }).click()
  await page.getByRole('menu', { name: 'Overlay a run' }).getByRole('menuitemcheckbox').last().press('Enter')
  await expectNear(profile.locator('[data-series^=Run]'), 'peak-x', 4000, 7.5)
  await expectNear(profile.locator('[data-series=Measured]'), 'peak-x', 3000, 7.5)
  await showTab(page, 'Range-Doppler')
  await expect(figure(page, 'Range-Doppler').locator('[data-shape=cross]')).toHaveCount(2)
})

test('a run shows its progress, and Cancel keeps nothing', async ({ page, studio }) => {
  const { origin } = await studio.open(
    twoTargets({
      radar: { window: { duration: 20e-6 }, pulses: 8 },
      targets: crowd(200),
      environment: { subbands: 16 },
      timing: { frames: 5000, frameInterval: 0.002 },
    }),
  )
  await button(page, 'Run').press('ControlOrMeta+Enter')
  await expect.poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0)
  await button(page, 'Cancel').click()
  await expect(page.getByText('The run was cancelled').first()).toBeVisible()
  await expect(button(page, 'Run')).toBeEnabled()
  await expect(source(page)).toHaveText('Live')
  expect(await (await page.request.get(`${origin}/api/runs`)).json()).toMatchObject([{ status: 'cancelled', bytes: 0 }])
})

test('a refusal to run goes with its cause, and with New', async ({ page, studio }) => {
  await studio.open({ version: 1 })
  const refusal = page.locator('.toast', { hasText: 'There is nothing to run' })
  await button(page, 'Run').click()
  await expect(refusal).toBeVisible()
  await command(page, 'new scenario')
  await expect(refusal).toBeHidden()
  await button(page, 'Run').click()
  await expect(refusal).toBeVisible()
  await command(page, 'add automotive')
  await button(page, /^Place it for me/).click()
  await expect(refusal).toBeHidden()
})
