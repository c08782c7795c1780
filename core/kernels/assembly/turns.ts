// Sines and cosines of four angles at once, in turns from −½ to ½. The error is under 3e-7.

/** sin(2πx) for |x| ≤ ¼, by its series to the 11th power. */
function sineNearZero(x: v128): v128 {
  const square = f32x4.mul(x, x)
  let sum = f32x4.add(f32x4.mul(square, f32x4.splat(-15.094643)), f32x4.splat(42.058694))
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(-76.70586))
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(81.60525))
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(-41.3417))
  sum = f32x4.add(f32x4.mul(square, sum), f32x4.splat(6.2831855))
  return f32x4.mul(x, sum)
}

export function sine(turns: v128): v128 {
  const below = f32x4.pmin(turns, f32x4.sub(f32x4.splat(0.5), turns))
  return inline.always(sineNearZero(f32x4.pmax(below, f32x4.sub(f32x4.splat(-0.5), turns))))
}

export function cosine(turns: v128): v128 {
  return inline.always(sineNearZero(f32x4.sub(f32x4.splat(0.25), f32x4.abs(turns))))
}

/** Two pairs of doubles as four singles. */
export function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f32>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 1, 4, 5)
}

/** Two pairs of phases of any size as four within ±½. Whole turns go while the precision is double. */
export function reduce(low: v128, high: v128): v128 {
  return inline.always(narrow(f64x2.sub(low, f64x2.nearest(low)), f64x2.sub(high, f64x2.nearest(high))))
}
