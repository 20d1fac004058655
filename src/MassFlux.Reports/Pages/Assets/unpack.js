// Reads what Packed.cs writes.

/** @param {Packed} packed */
function decoded(packed) {
  if (Uint8Array.fromBase64) {
    return Uint8Array.fromBase64(packed, { alphabet: "base64url" });
  }

  const letters = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) {
    bytes[i] = letters.charCodeAt(i);
  }

  return bytes;
}

/** @param {Packed} packed */
const inflated = (packed) => new Response(new Response(decoded(packed)).body?.pipeThrough(new DecompressionStream("deflate")));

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
