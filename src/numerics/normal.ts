/** The standard normal quantile, by Newton's method on Φ(z) = ½ + φ(z)·(z + z³/3 + z⁵/(3·5) + …). */
export function normalQuantile(p: number): number {
  // Φ is concave for z > 0 and convex below, so the steps from 0 approach the root from one side.
  let z = 0;
  for (let iteration = 0; iteration < 40; iteration++) {
    let series = z;
    for (let term = z, k = 3; Math.abs(term) > 1e-17 * Math.abs(series); k += 2) series += term *= (z * z) / k;
    const step = (p - 0.5) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2) - series;
    z += step;
    if (Math.abs(step) < 1e-6) break;
  }
  return z;
}
