/** m/s */
export const SPEED_OF_LIGHT = 299_792_458
/** J/K */
export const BOLTZMANN = 1.380649e-23
/** K, the temperature that noise figures refer to. */
export const REFERENCE_TEMPERATURE = 290
/** m/s² */
export const STANDARD_GRAVITY = 9.80665
/** m, the mean. */
export const EARTH_RADIUS = 6_371_000
/** Standard air bends rays as if they were straight and the Earth this many times as large. */
export const STANDARD_K_FACTOR = 4 / 3
/** K */
export const ZERO_CELSIUS = 273.15
/** Radians in one degree. */
export const DEGREE = Math.PI / 180
