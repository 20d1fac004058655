// Reads what Packed.cs writes.

/** @param {Packed} packed */
function inflated(packed) {
  const letters = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = letters.charCodeAt(i);
  }

  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}

/** @param {Packed} packed */
export const unpackText = (packed) => inflated(packed).text();

/** @param {Packed} packed */
export async function unpackIntegers(packed) {
  const bytes = new Uint8Array(await inflated(packed).arrayBuffer());
  const numbers = new Int32Array(bytes.length);
  let count = 0;
  for (let i = 0, bits = 0, shift = 0; i < bytes.length; i++) {
    bits |= (bytes[i] & 127) << shift;
    shift += 7;
    if (bytes[i] < 128) {
      numbers[count++] = (bits >>> 1) ^ -(bits & 1);
      bits = shift = 0;
    }
  }

  return numbers.subarray(0, count);
}
