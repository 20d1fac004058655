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
export const unpackBytes = async (packed) => new Uint8Array(await inflated(packed).arrayBuffer());

/**
 * Seven bits to a byte, the lowest first, with the sign as the lowest bit.
 * @param {Uint8Array} bytes
 * @param {number} at Where the first number begins.
 * @param {Int32Array} numbers Is filled.
 * @returns {number} Where the next number begins.
 */
export function readIntegers(bytes, at, numbers) {
  for (let i = 0; i < numbers.length; i++) {
    let byte = bytes[at++];
    let bits = byte & 127;
    for (let shift = 7; byte >= 128; shift += 7) {
      byte = bytes[at++];
      bits |= (byte & 127) << shift;
    }

    numbers[i] = (bits >>> 1) ^ -(bits & 1);
  }

  return at;
}

/** @param {Packed} packed */
export async function unpackIntegers(packed) {
  const bytes = await unpackBytes(packed);
  const numbers = new Int32Array(bytes.reduce((count, byte) => count + Number(byte < 128), 0));
  readIntegers(bytes, 0, numbers);
  return numbers;
}
