import { epoch2, epoch3, gpsRecord, hatanaka, header, navigationHeader, sp3, types2, types3 } from './rinex.js';

// One small whole file of each format.

const SECONDS = [0, 30, 60, 90];
const fields = (seconds, offset) => [1e8 + seconds + offset, 8e7 + seconds, 2e7 + offset, 2e7 + 3.5, -1200.25, 45];

export const RINEX2 =
  header('2.11', types2(['L1', 'L2', 'C1', 'P2', 'D1', 'S1'])) +
  SECONDS.map((s) => epoch2(s, { G01: fields(s, 0.125), R03: fields(s, 1), G12: fields(s, 0.5) })).join('');

export const RINEX3 =
  header('3.04', types3('G', ['L1C', 'L2W', 'C1C', 'C2W', 'D1C', 'S1C']) + types3('E', ['C1X', 'L1X'])) +
  SECONDS.map((s) => epoch3(s, { G01: fields(s, 0.125), E11: [2e7, 1e8], G12: fields(s, 0.5) })).join('');

/** G01 has L1 = 100, 101, 103.5, 107, 112. G02 misses the third epoch, and L2 in the second. */
export const HATANAKA1 = `${hatanaka(1)}${header('2.11', types2(['L1', 'S1', 'L2']))}&20  1  2  0  0  0.0000000  0  2G01G02

3&100000 3&45000 3&-80000 1   4
3&200000 3&45000 3&160000     1
                3

1000 0 -500 &
2000 0
              1 &              1   &&&

1500 0 0     5
                3              2   G02

-500 0 0
3&300000 3&45000 3&260000
              2 &

500 0 0
-1000 0 1
`;

export const HATANAKA3 = `${hatanaka(3)}${header('3.04', types3('G', ['L1C', 'L2W']) + types3('R', ['C1C']))}> 2020 01 02 00 00  0.0000000  0  2      R01G01
2&123456
3&19000000000 &&
3&100000 3&80000 1&&&
                   3
10
5
1000 -500 &
                 1 &
0
5
1500 0
`;

export const NAVIGATION2 = navigationHeader('2.11') + [5, 6, 7].map((prn) => gpsRecord(2, { prn })).join('');
export const NAVIGATION3 = navigationHeader('3.04') + [5, 6, 7].map((prn) => gpsRecord(3, { prn })).join('');
export const NAVIGATION4 =
  navigationHeader('4.00') + [5, 6, 7].map((prn) => `> EPH G0${prn} LNAV\n${gpsRecord(3, { prn })}`).join('');

export const circleKm = (seconds) => [26_560 * Math.cos(seconds / 6856), 26_560 * Math.sin(seconds / 6856), 100];
export const SP3 = sp3('c', 12, (seconds) => ({ G05: circleKm(seconds), R01: circleKm(seconds + 999) }));
