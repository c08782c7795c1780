// Shading is worked out at the vertices, so that fragments stay cheap where WebGL runs in software.
// Colours are sRGB from end to end, and so match the page's.
import { DoubleSide, ShaderMaterial, Vector2, Vector3, Vector4 } from 'three'

const BLENDED = { transparent: true, side: DoubleSide, forceSinglePass: true }
const FLAT = { ...BLENDED, depthTest: false, depthWrite: false }

/** Gives the normal's share towards the eye, and its light from over the viewer's left shoulder. */
const LIGHTING = `
  vec2 lighting(vec3 normal, vec3 seen) {
    vec3 unit = normal / max(length(normal), 1e-30);
    float facing = dot(unit, isOrthographic ? vec3(0.0, 0.0, 1.0) : normalize(-seen));
    return vec2(abs(facing), max(dot(facing < 0.0 ? -unit : unit, vec3(-0.35, 0.7, 0.62)), 0.0));
  }`

/** A quad for each segment of a `StrokeList`, with edges that fade over one device pixel. */
export function strokeMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    ...FLAT,
    uniforms: { size: { value: new Vector2() }, pixelRatio: { value: 1 } },
    vertexShader: `
      uniform vec2 size;
      uniform float pixelRatio;
      attribute vec4 ends, ink, manner;
      varying vec4 colour, place;
      void main() {
        vec2 run = ends.zw - ends.xy;
        float reach = 0.5 * (ink.w + 1.0 / pixelRatio);
        vec2 pixel = ends.xy + position.x * run + position.y * reach * normalize(vec2(-run.y, run.x));
        colour = vec4(ink.rgb, mix(manner.x, manner.y, position.x));
        place = vec4(vec2(position.y, 1.0) * reach * pixelRatio, manner.w + position.x * length(run), manner.z);
        gl_Position = vec4((2.0 * pixel / size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
      }`,
    fragmentShader: `
      varying vec4 colour, place;
      void main() {
        float cover = clamp(place.y - abs(place.x), 0.0, 1.0);
        if (place.w > 0.0) cover *= step(mod(place.z, place.w), 0.55 * place.w);
        gl_FragColor = vec4(colour.rgb, colour.a * cover);
      }`,
  })
}

export function surfaceMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    ...BLENDED,
    uniforms: {
      tint: { value: new Vector4() },
      opacity: { value: 1 },
      glass: { value: false },
      ground: { value: 0 },
      underground: { value: 1 },
    },
    vertexShader: `
      uniform vec4 tint;
      uniform float opacity, ground;
      uniform bool glass;
      attribute vec4 paint;
      varying vec4 colour;
      varying float height;
      ${LIGHTING}
      void main() {
        vec4 seen = modelViewMatrix * vec4(position, 1.0);
        vec2 light = lighting(normalMatrix * normal * length(modelMatrix[0].xyz), seen.xyz);
        colour = vec4(mix(paint.rgb, tint.rgb, tint.a), paint.a * opacity);
        if (glass) colour.a *= 0.4 + 0.6 * (1.0 - light.x) * (1.0 - light.x);
        else colour.rgb *= 0.68 + 0.36 * light.y;
        height = (modelMatrix * vec4(position, 1.0)).z - ground;
        gl_Position = projectionMatrix * seen;
      }`,
    fragmentShader: `
      uniform float underground;
      varying vec4 colour;
      varying float height;
      void main() { gl_FragColor = vec4(colour.rgb, height < 0.0 ? colour.a * underground : colour.a); }`,
  })
}

/**
 * Each instance has a centre with its size in metres, two of its axes, and a colour with its fade. With a `rim` of 1,
 * they swell and take the background's colour.
 */
export function glyphMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    side: DoubleSide,
    uniforms: { background: { value: new Vector3() }, rim: { value: 0 } },
    vertexShader: `
      uniform vec3 background;
      uniform float rim;
      attribute vec4 centre, ink;
      attribute vec3 nose, left;
      varying vec3 colour;
      ${LIGHTING}
      void main() {
        mat3 axes = mat3(nose, left, cross(nose, left));
        vec4 seen = viewMatrix * vec4(centre.xyz + centre.w * (axes * (position + 0.14 * rim * normalize(position))), 1.0);
        float light = lighting(mat3(viewMatrix) * axes * normal, seen.xyz).y;
        colour = mix(ink.rgb * (0.68 + 0.42 * light) + 0.1 * light * light * light, background, max(ink.a, rim));
        gl_Position = projectionMatrix * seen;
      }`,
    fragmentShader: 'varying vec3 colour; void main() { gl_FragColor = vec4(colour, 1.0); }',
  })
}

/** `gapU` and `gapV` give the shares of the way across a rectangle that is left out, as `sharesOf` does. */
export function pictureMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    ...BLENDED,
    depthWrite: false,
    uniforms: {
      bitmap: { value: null },
      opacity: { value: 1 },
      gapU: { value: new Vector3() },
      gapV: { value: new Vector3() },
    },
    vertexShader: `
      uniform vec3 gapU, gapV;
      varying vec2 place, gap;
      void main() {
        place = position.xy;
        vec3 level = vec3((modelMatrix * vec4(position, 1.0)).xy, 1.0);
        gap = vec2(dot(gapU, level), dot(gapV, level));
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      }`,
    fragmentShader: `
      uniform sampler2D bitmap;
      uniform float opacity;
      varying vec2 place, gap;
      void main() {
        bool isGap = min(gap.x, gap.y) > 0.0 && max(gap.x, gap.y) < 1.0;
        gl_FragColor = texture2D(bitmap, place) * vec4(1.0, 1.0, 1.0, isGap ? 0.0 : opacity);
      }`,
  })
}
