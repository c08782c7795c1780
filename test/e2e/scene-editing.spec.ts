import { button, command, field, line, savedFile } from './editor'
import { centreOf, drag, drawn, expectNear, handle, label, openScene, topView } from './scene'
import { expect, test } from './studio'

async function platform(page, id) {
  return (await savedFile(page)).scenario.platforms.find((each) => each.id === id)
}

/** Drags a ring of the rotate gizmo, seen face on, anticlockwise from its lower left. */
async function turn(page, name, degrees) {
  await drawn(page)
  const box = await handle(page, name)
    .locator('.handle-line')
    .evaluate((ring) => ring.getBBox().width)
  const [x, y] = await centreOf(handle(page, name).locator('.handle-line'))
  const at = (angle) => [
    x + (box / 2) * Math.cos((angle * Math.PI) / 180),
    y - (box / 2) * Math.sin((angle * Math.PI) / 180),
  ]
  await drag(page, at(225), at(225 + degrees))
}

test('the move gizmo drags along one axis, snaps, and undoes in one step', async ({ studio, page }) => {
  await openScene(studio, page)
  const { at, scale } = await topView(page)
  await page.mouse.click(...at(4000, 3000))
  await expect(line(page, 'jet')).toHaveAttribute('aria-selected', 'true')
  await expect(handle(page, 'Move along z')).toHaveCount(0)

  const grip = await centreOf(handle(page, 'Move along x'))
  await drag(page, grip, [grip[0] + 60, grip[1] + 25])
  const { position } = await platform(page, 'jet')
  expectNear(position, [4000 + 60 * scale, 3000, 0], scale)
  expect(position.slice(1)).toEqual([3000, 0])
  await page.keyboard.press('ControlOrMeta+Z')
  expect((await platform(page, 'jet')).position).toEqual([4000, 3000, 0])
  await expect(button(page, 'Undo')).toBeDisabled()

  await drag(page, grip, [grip[0] + 60, grip[1]], false)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(field(page, 'Position x')).toHaveValue('4 km')
  await expect(button(page, 'Undo')).toBeDisabled()

  await page.keyboard.press('s')
  await drag(page, at(4000, 3000), at(6110, 1870))
  expect((await platform(page, 'jet')).position).toEqual([6000, 2000, 0])
})

test('the rotate gizmo turns a mount, and a platform with its velocity', async ({ studio, page }) => {
  await openScene(studio, page)
  const { at } = await topView(page)
  await page.keyboard.press('e')
  await page.mouse.click(...at(0, 0))
  await page.mouse.click(...at(0, 0))
  await expect(line(page, 'radar')).toHaveAttribute('aria-selected', 'true')
  await turn(page, 'Mount yaw', 37)
  expectNear((await platform(page, 'site')).sensors[0].mountingAngles, [37, 0, 0], 1.5)
  await page.keyboard.press('ControlOrMeta+Z')
  await expect(button(page, 'Undo')).toBeDisabled()

  // Looking north, the boresight points right: anticlockwise raises it, which is negative pitch.
  await page.keyboard.press('s')
  await page.keyboard.press('3')
  await turn(page, 'Mount pitch', 29)
  expect((await platform(page, 'site')).sensors[0].mountingAngles).toEqual([0, -30, 0])

  await page.keyboard.press('2')
  await line(page, 'jet').click()
  await turn(page, 'Turn yaw', 90)
  expect(await platform(page, 'jet')).toMatchObject({ orientation: [-90, 0, 0], velocity: [0, -50, 0] })
})

test('a preset goes where it is clicked, and waypoints are added and dragged', async ({ studio, page }) => {
  await openScene(studio, page)
  const { at, scale } = await topView(page)
  await button(page, 'Add').click()
  await page.getByRole('menuitem', { name: /^Airliner/ }).click()
  await page.mouse.click(...at(7000, 1500))
  const { position } = await platform(page, 'airliner')
  expectNear(position.slice(0, 2), [7000, 1500], 3 * scale)
  expect(position[2]).toBeGreaterThan(1000)

  await page.mouse.click(...at(6000, -1500))
  await drag(page, await centreOf(handle(page, 'Waypoint 2')), at(9000, 500))
  await drawn(page)
  await drag(page, await centreOf(handle(page, 'Add a waypoint after 1')), at(6000, 1000))
  const { waypoints } = await platform(page, 'drone')
  expect(waypoints.map(({ time }) => time)).toEqual([-10, 10, 30])
  expect(waypoints[0].position).toEqual([5000, -1500, 200])
  expectNear(waypoints[1].position, [6000, 1000, 200], 3 * scale)
  expectNear(waypoints[2].position, [9000, 500, 200], 3 * scale)

  await page.keyboard.press('ControlOrMeta+Z')
  await expect(handle(page, 'Waypoint 3')).toHaveCount(0)
  await drawn(page)
  await page.mouse.click(...(await centreOf(handle(page, 'Add a waypoint after 1'))))
  await expect(handle(page, 'Waypoint 3')).toHaveCount(1)

  // A new receiver brings up its link, and the view takes it in though it is placed outside.
  await command(page, 'add passive')
  await button(page, 'Place it for me Enter').click()
  await expect(page.getByRole('combobox', { name: 'Link' })).toHaveText('radar → rx')
  await expect(label(page, 'Passive receiver')).toBeVisible()
})
