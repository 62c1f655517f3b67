import { deflateRawSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import * as browserBytes from '../../lib/platform/browser/bytes.js';
import * as browserZlib from '../../lib/platform/browser/zlib.js';
import * as nodeBytes from '../../lib/platform/node/bytes.js';
import * as nodeZlib from '../../lib/platform/node/zlib.js';
import { seededRandom } from '../../lib/stats/random.js';
import { RINEX2, RINEX3 } from '../support/samples.js';

// The browser's half of the platform, held against Node's own.

const random = seededRandom(1, 'platform');
const below = (count) => Math.floor(random.uniform(0, count));
const noise = (length) => Uint8Array.from({ length }, () => below(256));

it('reads, searches and sums bytes as Node does', () => {
  const samples = [noise(0), noise(20_000), ...Array.from({ length: 100 }, () => noise(below(12)))];
  for (const bytes of [...samples, Buffer.from('\ufeffLiège σ PK\x05\x06 PK\x05\x06')]) {
    const [from, to] = [below(8), below(30_000)];
    const results = [browserBytes, nodeBytes].map((half) => [
      ...[half.latin1Text(bytes), half.latin1Text(bytes, from, to), half.utf8Text(bytes), half.isUtf8(bytes)],
      ...[half.crc32(bytes, bytes.length), half.crc32(Float32Array.from(bytes)), half.sha256(bytes), half.sha256('σ')],
      ...[half.lastIndexOfText(bytes, 'PK\x05\x06'), [...half.joinBytes([bytes, half.bytesOf('è')])]],
    ]);
    expect(results[0]).toEqual(results[1]);
  }
});

describe('inflating gives what Node gives, or the same error,', () => {
  const [first, second] = [RINEX2.repeat(20), RINEX3].map((text) => gzipSync(text));
  function expectAlike(kind, packed, limitBytes = 1e6) {
    const [ours, nodes] = [browserZlib, nodeZlib].map(({ inflate }) => {
      try {
        const { bytes, isCut } = inflate(kind, packed, 'a.gz', limitBytes, 100);
        return `${isCut ? 'cut' : 'whole'} ${Buffer.from(bytes).toString('latin1')}`;
      } catch (error) {
        return error.message;
      }
    });
    expect(ours).toBe(nodes);
    return ours;
  }

  it('of several members, padding and rubbish at the end', () => {
    expect(expectAlike('gzip', Buffer.concat([first, second]))).toBe(`whole ${RINEX2.repeat(20)}${RINEX3}`);
    for (const end of [[0, 0, 0], [0, 5], [1], [0x1f], [0x1f, 0x8b], noise(40)])
      expectAlike('gzip', Buffer.concat([first, Buffer.from(end)]));
  });

  it('of a cut anywhere', () => {
    const [both, raw] = [Buffer.concat([first, second]), deflateRawSync(RINEX3)];
    for (let length = 2; length < both.length; length += 3) expectAlike('gzip', both.subarray(0, length));
    for (let length = 1; length < raw.length; length += 7)
      expect(expectAlike('raw', raw.subarray(0, length))).toMatch(/^cut/);
  });

  it('of a flipped bit, which is never passed on', () => {
    for (let at = 10; at < first.length; at++) {
      const damaged = Buffer.from(first);
      damaged[at] ^= 1 << below(8);
      const outcome = expectAlike('gzip', damaged);
      if (outcome.startsWith('whole')) expect(outcome).toBe(`whole ${RINEX2.repeat(20)}`);
    }
  });

  it('at the size limit', () => {
    expect(expectAlike('gzip', second, RINEX3.length)).toMatch(/^whole/);
    expect(expectAlike('gzip', second, RINEX3.length - 1)).toMatch(/past the limit/);
  });
});
