// Three jobs in clutter, each from an empty scene with presets alone.
import { button, choose, line } from './editor'
import { figure, numberIn, why } from './results'
import { expect, test } from './studio'

const EMPTY = { version: 1, environment: { earth: {} } }
const SLOW = { timeout: 90_000 }

/** An action is a press of a button or a key, a pick from a menu or a list, or a typed line. */
function userOf(page) {
  const user = { actions: 0 }
  const counted =
    (act) =>
    (...given) => {
      user.actions++
      return act(...given)
    }
  return Object.assign(user, {
    click: counted((control) => control.click()),
    press: counted((key) => page.keyboard.press(key)),
    choose: counted((name, option) => choose(page, name, option)),
    type: counted(async (name, text) => {
      const box = page.getByRole('textbox', { name, exact: true })
      await box.fill(text)
      await box.press('Enter')
    }),
    add: counted(async (name) => {
      await button(page, 'Add').click()
      await page.getByRole('menuitem', { name }).click()
    }),
    place: counted(async (text, key = 'Enter') => {
      await expect(page.getByRole('textbox', { name: 'Place at' })).toBeFocused()
      await page.keyboard.type(text)
      await page.keyboard.press(key)
    }),
  })
}

const plots = (page) => page.getByRole('grid', { name: 'Detections on the PPI' }).getByRole('row')
const tally = (page) => page.getByText(/^\d+ detected, \d+ missed/)

test('airport: hills on the PPI, an airliner under the horizon, and a canceller', async ({ page, studio }) => {
  await studio.open(EMPTY)
  const user = userOf(page)
  await user.click(button(page, 'Add a radar'))
  await user.place('')
  await user.add(/^Make terrain/)
  await user.type('Width', '200 km')
  await user.click(page.getByRole('switch', { name: 'With clutter' }))
  await user.click(button(page, 'Make'))
  await user.add(/^Airliner/)
  await user.place('100 km 060 FL330 430 kt 240', 'Shift+Enter')
  await user.place('110 km 240 400 ft')
  await user.click(button(page, 'Run'))
  await expect(tally(page)).toHaveText(/^1 detected, 1 missed, [\d,]+ from clutter/, SLOW)
  await expect(why(page)).toContainText('horizon')
  const groundPlots = async () =>
    numberIn((await tally(page).innerText()).match(/([\d,]+) from clutter/)?.[1].replace(',', '') ?? '0')
  const before = await groundPlots()
  expect(before).toBeGreaterThan(100)
  await user.click(button(page, 'Processing'))
  await user.choose('Pulse canceller', 'Three-pulse')
  await expect.poll(groundPlots, SLOW).toBeLessThan(before / 10)
  await expect(tally(page)).toHaveText(/^1 detected, 1 missed/)
  expect(user.actions).toBeLessThan(15)
})

test('marine: a coast in nautical miles, and a small boat lost as the sea rises', async ({ page, studio }) => {
  await studio.open(EMPTY)
  const user = userOf(page)
  await user.add(/^Marine radar/)
  await user.place('')
  await user.add(/^Make terrain/)
  await user.click(page.getByRole('radio', { name: 'Coast' }))
  await user.click(button(page, 'Make'))
  await user.add(/^Ship/)
  await user.place('5 nmi 070')
  await user.add(/^Small boat/)
  await user.place('1 nmi 120 3 kt')
  await user.click(line(page, 'Environment'))
  await user.press('u')
  await user.choose('Sea clutter', 'state 1')
  await expect(why(page).getByText('Detected', { exact: true })).toBeVisible()
  await user.choose('Sea clutter', 'state 5')
  await expect(why(page)).toContainText('under sea clutter')
  await user.click(button(page, 'Run'))
  await expect(tally(page)).toHaveText(/^1 detected, 1 missed/, SLOW)
  await expect(figure(page, 'PPI, run')).toContainText('Range (nmi)')
  const [, bearing, range] = (await plots(page).filter({ hasText: 'Ship' }).getByRole('gridcell').allInnerTexts()).map(
    numberIn,
  )
  expect([Math.round(bearing), Number(range.toFixed(1))]).toEqual([70, 5])
  await expect(plots(page).filter({ hasText: 'Land clutter' }).first()).toBeVisible()
  expect(user.actions).toBeLessThan(15)
})

test('look-down: a slow target is lost in the main lobe, and a fast one is clear', async ({ page, studio }) => {
  await studio.open(EMPTY)
  const user = userOf(page)
  await user.add(/^Airborne radar/)
  await user.place('')
  await user.click(line(page, 'Environment'))
  await user.choose('Land clutter', 'Farmland')
  await user.add(/^Airliner/)
  await user.place('18 km 090 3000 m 280 kt 270')
  await expect(why(page).getByText('Detected', { exact: true })).toBeVisible()
  await user.add(/^Drone/)
  await user.place('')
  await expect(why(page)).toContainText('in main-lobe clutter')
  await expect(page.getByRole('tab', { name: 'Problems', exact: true })).toBeVisible()
  expect(user.actions).toBeLessThan(15)
})
