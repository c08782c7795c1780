// What names a path, wherever one is chosen, matched or compared.

export const ROUTES = ['direct', 'ground', 'direct-direct', 'direct-ground', 'ground-direct', 'ground-ground'] as const

/** How each leg goes: straight, or by a bounce on the ground. A path with no target has one leg. */
export type Route = (typeof ROUTES)[number]

/** `link` stands for the emission and its receiver. `target` is a platform's id, or null on a path with none. */
export type PathId = { link: string; target: string | null; route: Route }

/** The same for two records of one path. Ids hold no spaces. */
export function pathKey({ link, target, route }: PathId): string {
  return `${link} ${target ?? ''} ${route}`
}

export function isSamePath(a: PathId, b: PathId | undefined): boolean {
  return a.link === b?.link && a.target === b.target && a.route === b.route
}

/** The route whose legs bounce as given. */
export function routeWith(outbound: boolean, inbound?: boolean): Route {
  return ROUTES[inbound === undefined ? Number(outbound) : 2 + 2 * Number(outbound) + Number(inbound)]
}

/** Whether each leg bounces on the ground, from the transmitter on. */
export function bouncesOf(route: Route): boolean[] {
  return route.split('-').map((leg) => leg === 'ground')
}

export function touchesGround(route: Route): boolean {
  return bouncesOf(route).includes(true)
}

type Heard = { receivedPowerDbw: number | null; recorded?: boolean; detected?: boolean }

/** For sorting: the stronger path first. One that carries nothing is the weakest. */
export function byPower(a: Heard, b: Heard): number {
  return (b.receivedPowerDbw ?? -Number.MAX_VALUE) - (a.receivedPowerDbw ?? -Number.MAX_VALUE)
}

/** For sorting a target's routes, so that the first stands for it: detected, then recorded, then the strongest. */
export function byRank(a: Heard, b: Heard): number {
  const rank = ({ detected, recorded }: Heard): number => (detected ? 2 : Number(recorded ?? true))
  return rank(b) - rank(a) || byPower(a, b)
}
