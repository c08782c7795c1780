// Both draw the patches of `relief.ts`, in metres from the eye.
import { DoubleSide, NoBlending, NormalBlending, ShaderMaterial, Vector2, Vector3, Vector4 } from 'three'

/**
 * `fall` is how far the round Earth drops, by the square of the distance. `rise` is above the ground. `sunk` is over 0
 * where the sea's bulge hides a point: past the `horizon`, and under it.
 */
const PATCH_VERTEX = `
  uniform float fall, rise, horizon;
  uniform vec3 alongU, alongV;
  attribute float skirt;
  varying vec2 place, level;
  varying float hem, sunk;
  void main() {
    vec4 at = modelMatrix * vec4(position.xy, position.z + rise, 1.0);
    level = at.xy;
    place = vec2(dot(alongU, vec3(level, 1.0)), dot(alongV, vec3(level, 1.0)));
    hem = HEM;
    at.z -= fall * dot(level, level);
    sunk = fall > 0.0 ? min(length(level) - horizon, -2.0 * fall * horizon * length(level) - at.z) : -1.0;
    gl_Position = projectionMatrix * viewMatrix * at;
  }`

function patchUniforms(): ShaderMaterial['uniforms'] {
  return {
    fall: { value: 0 },
    horizon: { value: 0 },
    rise: { value: 0 },
    alongU: { value: new Vector3() },
    alongV: { value: new Vector3() },
    bitmap: { value: null },
  }
}

/** Land, tinted by height and lit from the north-west as maps are, with the grid on it. A coast costs time to cut out. */
export function landMaterial(hasSea: boolean): ShaderMaterial {
  return new ShaderMaterial({
    // Even where it is not blended, it must be drawn in its turn.
    transparent: true,
    blending: hasSea ? NormalBlending : NoBlending,
    defines: { HEM: 'step(1.5, skirt)', HAS_SEA: hasSea },
    uniforms: {
      ...patchUniforms(),
      low: { value: new Vector3() },
      middle: { value: new Vector3() },
      high: { value: new Vector3() },
      contrast: { value: 1 },
      ruling: { value: new Vector4() },
      /** The eye's place within a square of the grid, and squares to a metre. */
      squares: { value: new Vector3() },
      centre: { value: new Vector2() },
      fade: { value: 0 },
    },
    vertexShader: PATCH_VERTEX,
    fragmentShader: `
      uniform sampler2D bitmap;
      uniform vec3 low, middle, high, squares;
      uniform vec4 ruling;
      uniform vec2 centre;
      uniform float contrast, fade;
      varying vec2 place, level;
      varying float hem, sunk;
      void main() {
        vec4 relief = texture2D(bitmap, place, -0.7);
        vec2 square = squares.xy + level * squares.z;
        vec2 pixels = abs(fract(square + 0.5) - 0.5) / max(fwidth(square), 1e-9);
        float land = 1.0;
        #ifdef HAS_SEA
          land = clamp((relief.a - 0.5) / max(fwidth(relief.a), 1e-3) + 0.5, 0.0, 1.0);
          if (land < 0.02 || sunk > 0.0) discard;
        #endif
        vec3 normal = normalize(vec3(1.004 - 2.0 * relief.rg, 1.0));
        float light = dot(normal, vec3(-0.56, 0.45, 0.695)) - 0.695;
        vec3 colour = mix(mix(low, middle, min(2.5 * relief.b, 1.0)), high, max((relief.b - 0.4) / 0.6, 0.0));
        colour *= 1.0 + contrast * light;
        vec2 away = (level - centre) * fade;
        float line = max(1.0 - min(pixels.x, pixels.y), 0.0) * max(1.0 - dot(away, away), 0.0);
        gl_FragColor = vec4(hem > 1e-4 ? 0.82 * middle : mix(colour, ruling.rgb, ruling.a * line), land);
      }`,
  })
}

/** A picture that follows the terrain. */
export function drapeMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    transparent: true,
    side: DoubleSide,
    forceSinglePass: true,
    depthWrite: false,
    polygonOffset: true,
    polygonOffsetFactor: -1,
    polygonOffsetUnits: -4,
    defines: { HEM: 'skirt' },
    uniforms: { ...patchUniforms(), opacity: { value: 1 } },
    vertexShader: PATCH_VERTEX,
    fragmentShader: `
      uniform sampler2D bitmap;
      uniform float opacity;
      varying vec2 place;
      varying float hem;
      void main() {
        gl_FragColor = texture2D(bitmap, place) * vec4(1.0, 1.0, 1.0, opacity);
        if (hem > 1e-4 || place != clamp(place, 0.0, 1.0)) discard;
      }`,
  })
}
