import { timingSafeEqual } from 'node:crypto'
import type { MiddlewareHandler } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import { HTTPException } from 'hono/http-exception'
import { secureHeaders } from 'hono/secure-headers'

/** The page loads nothing from elsewhere and evaluates no text. Its libraries set styles inline. */
export const securityHeaders: MiddlewareHandler = secureHeaders({
  strictTransportSecurity: false,
  contentSecurityPolicy: {
    defaultSrc: ["'self'"],
    scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ["'self'", 'data:', 'blob:'],
    // The Zstandard decoder for GeoTIFF fetches its own code from a data address.
    connectSrc: ["'self'", 'data:'],
    objectSrc: ["'none'"],
    baseUri: ["'none'"],
    formAction: ["'none'"],
    frameAncestors: ["'none'"],
  },
})

function isToken(given: string | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/**
 * Lets in only the page that was given the token. Checking the host defeats DNS rebinding, and
 * checking the origin shuts out other pages on this machine, which share its cookies.
 */
export function guard(token: string, port: number): MiddlewareHandler {
  const { host, origin } = new URL(`http://127.0.0.1:${port}`)
  // Cookies do not keep ports apart, and two studios may be open at once.
  const cookie = `radar-studio-${port}`
  return async (context, next) => {
    const { req } = context
    if (req.header('host') !== host) throw new HTTPException(403, { message: `the studio answers only as ${host}` })
    if ((req.header('origin') ?? origin) !== origin) {
      throw new HTTPException(403, { message: 'the studio answers only its own page' })
    }
    if (isToken(req.query('token'), token)) setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Strict' })
    else if (!isToken(getCookie(context, cookie), token)) {
      throw new HTTPException(401, {
        message: 'open the address that the studio printed when it started, with its token',
      })
    }
    await next()
  }
}
