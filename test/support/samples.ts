import { epoch2, epoch3, gpsRecord, hatanaka, header, line, navigationHeader, sp3, types2, types3 } from './rinex.js';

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

export const DCB = `CODE'S MONTHLY GNSS P1-P2 DCB SOLUTION, YEAR 2020, MONTH 12
---

DIFFERENTIAL (P1-P2) CODE BIASES FOR SATELLITES AND RECEIVERS:

PRN / STATION NAME        VALUE (NS)  RMS (NS)
***   ****************    *****.***   *****.***
G05                           2.500       0.010
R05                          -1.000       0.010
G     TEST 00000M000         11.000       0.100
`;

const sinexLine = (kind, prn, station, first, second, ns) =>
  ` ${kind}  G000 ${prn} ${station.padEnd(9)} ${first}  ${second}  2020:336:00000 2020:337:00000 ns   ${ns.toFixed(4).padStart(21)}      0.0100\n`;

export const BIAS_SINEX = `%=BIA 1.00 XXX\n+BIAS/SOLUTION\n${[
  sinexLine('DSB', 'G05', '', 'C1C', 'C1W', -0.75),
  sinexLine('DSB', 'G05', '', 'C2W', 'C2L', 1.25),
  sinexLine('DSB', 'G  ', 'TEST', 'C1C', 'C1W', 9),
  sinexLine('OSB', 'G06', '', 'C1C', '   ', 3),
  sinexLine('OSB', 'G06', '', 'C2W', '   ', 5),
].join('')}-BIAS/SOLUTION\n%=ENDBIA\n`;

/** Two maps, two hours apart. VTEC is 10 + latitude/10 + longitude/100 in the first and 2 more in the second. */
const ionexMap = (hour) =>
  [
    line('     1', 'START OF TEC MAP'),
    line(`  2020    12     1${String(hour).padStart(6)}     0     0`, 'EPOCH OF CURRENT MAP'),
    ...[60, 50, 40].map((lat) => {
      const values = Array.from({ length: 19 }, (_, i) =>
        String(lat === 40 && i === 0 ? 9999 : 100 + lat + 2 * i - 18 + 10 * hour).padStart(5),
      );
      return `${line(`    ${lat}.0-180.0 180.0  20.0 450.0`, 'LAT/LON1/LON2/DLON/H')}${values.slice(0, 16).join('')}\n${values.slice(16).join('')}\n`;
    }),
    line('     1', 'END OF TEC MAP'),
  ].join('');

export const IONEX = [
  line('     1.0            IONOSPHERE MAPS     GPS', 'IONEX VERSION / TYPE'),
  line('  2020    12     1     0     0     0', 'EPOCH OF FIRST MAP'),
  line('  2020    12     1     2     0     0', 'EPOCH OF LAST MAP'),
  line('   450.0 450.0   0.0', 'HGT1 / HGT2 / DHGT'),
  line('    60.0  40.0 -10.0', 'LAT1 / LAT2 / DLAT'),
  line('  -180.0 180.0  20.0', 'LON1 / LON2 / DLON'),
  line('    05    -4.000     0.010', 'PRN / BIAS / RMS'),
  line('', 'END OF HEADER'),
  ionexMap(0),
  ionexMap(2),
].join('');

const each = (count, text) => Array.from({ length: count }, (_, i) => text(i)).join('');
const hourly = (i) => String(i === 3 ? 9999 : -100 - i).padStart(4);

// Made-up values for 2020-12-01, one file in each format of indices. Dst is -100 less the hour, and unknown at 3 h.
export const DST_WDC = `DST2012*01  X220   0${each(24, hourly)}-111\n`;
export const DST_PAGE = `<html><pre>\n Hourly Equatorial Dst Values (FINAL)\n      DECEMBER   2020\nDAY\n 1${each(24, (i) => (i % 8 ? '' : ' ') + hourly(i))}\n</pre>\n`;
export const KP_WDC = `2012012555 1 3 7108799999999100${'  2'.repeat(9)}0.42\n`;
export const KP_GFZ = `#YYY MM DD  days  days_m  Bsr dB\n2020 12 01 1 1.5 2555 1 0.333 0.667 1.000 8.667${' -1.000'.repeat(4)}${' 1'.repeat(9)} 84 104.1 101.0 0\n`;
export const KP_CSV = `DATE,BSRN,ND,KP1,KP2\n2020-12-01,1,1,3,7,10,87,,,,${',1'.repeat(12)},84,104.1,101,OBS\n2020-12-02,1,1${',30'.repeat(8)}${',1'.repeat(12)},9,99,99,PRD\n`;
export const OMNI2 = each(
  4,
  (hour) =>
    `2020 336 ${hour}${' 0'.repeat(35)} ${hour < 3 ? 3 : 99} 84 ${hour < 3 ? -100 - hour : 99999}${' 0'.repeat(16)}\n`,
);
export const FLARES = [
  ['0104', '0105 0115 0110', 'C 23'],
  ['1201', '2355 0020 0005', 'X172'],
]
  .map(([day, times, size]) => `${`3177720${day}  ${times}`.padEnd(59)}${size}    GOES\n`)
  .join('');
export const XRAYS =
  'netcdf header\ndata:\ntime_tag,xs,xl\n2020-12-01 00:00:00.000,1e-8,2.5e-06\n2020-12-01 00:01:00.000,1e-8,-99999\n';
