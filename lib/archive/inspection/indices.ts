import { counted } from '../../core/errors.js';
import type { IndexName, XrayFlux } from '../../core/index-records.js';
import { DAY_S, formatGpsTime } from '../../core/time.js';
import type { GnssDocument } from '../../formats/document.js';
import { OPERATIONAL_SCALE } from '../../formats/indices/xray-samples.js';
import { parseIndexDocument, spanOfIndices } from '../read-indices.js';
import { type Contents, coverage, NOTHING } from './contents.js';

const NAMES: Readonly<Record<IndexName, string>> = {
  kp: 'Kp',
  dstNt: 'Dst',
  sunspotsV1: 'sunspots (version 1)',
  sunspotsV2: 'sunspots (version 2)',
  solarFluxSfu: 'F10.7',
  xrayFluxWM2: 'X-ray flux',
};

/** `X2.2` for 2.2·10⁻⁴ W/m². */
function flareClass(fluxWM2: number): string {
  const decade = Math.max(-8, Math.min(-4, Math.floor(Math.log10(fluxWM2))));
  return `${'ABCMX'[decade + 8]}${Math.floor(fluxWM2 / 10 ** (decade - 1) + 1e-9) / 10}`;
}

function xrayDetails({ byDayWM2, isRescaled }: XrayFlux): Record<string, string> {
  let [peakWM2, peakGpsS] = [0, 0];
  for (const [day, minutes] of byDayWM2)
    for (const [minute, fluxWM2] of minutes.entries())
      if (fluxWM2 > peakWM2) [peakWM2, peakGpsS] = [fluxWM2, day * DAY_S + 60 * minute];
  return {
    scale: isRescaled ? `true flux, read as ${OPERATIONAL_SCALE} of it to fit the thesis's classes` : 'operational',
    peak: `${flareClass(peakWM2)} at ${formatGpsTime(peakGpsS).slice(0, 16)}`,
  };
}

export function indexContents(document: GnssDocument): Contents {
  const records = parseIndexDocument(document);
  const { values, xray, flares, warnings } = records;
  const held = [
    ...Object.keys(values).map((name) => NAMES[name as IndexName]),
    ...(xray ? [NAMES.xrayFluxWM2] : []),
    ...(flares.length > 0 ? [counted(flares.length, 'flare')] : []),
  ];
  return {
    ...NOTHING,
    span: coverage(spanOfIndices(records) ?? []).span,
    intervalS: xray?.stepS ?? null,
    details: { holds: held.join(', ') || 'nothing', ...(xray && xrayDetails(xray)) },
    warnings,
  };
}
