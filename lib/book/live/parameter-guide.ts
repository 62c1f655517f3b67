import { STUDY_SETTINGS } from '../../climatology/settings.js';
import type { Setting } from '../../core/settings.js';
import { MODEL_SETTINGS } from '../../forecast/settings.js';
import { ERROR_SETTINGS } from '../../positioning/settings.js';
import { ROTEC_SETTINGS, WINDOW_SETTINGS } from '../../tec/settings.js';
import type { Field } from './protocol.js';

// How the form shows each parameter of our notebooks. The thesis's values are only shown: no computation reads them.

export type Guide = Pick<Field, 'label'> & Partial<Omit<Field, 'name' | 'value' | 'model'>>;

const number = (label: string, min: number, max: number, thesis?: unknown): Guide => ({
  label,
  range: [min, max],
  thesis,
});
const whole = (...given: Parameters<typeof number>): Guide => ({ ...number(...given), isWhole: true });
/** With the library's own limits. */
const setting = (label: string, { range, accepts }: Setting<number>, thesis?: unknown): Guide => ({
  ...{ label, range, thesis },
  isWhole: !accepts((range?.[0] ?? 0) + 0.5),
});

/** By name. A name after a notebook's number holds for that notebook alone, and adds to the plain one. */
export const GUIDES: Readonly<Record<string, Partial<Guide>>> = {
  observationFiles: { label: 'Observations', takes: 'observations' },
  referenceFile: { label: 'Reference station', takes: 'observations' },
  roverFile: { label: 'Rover', takes: 'observations' },
  orbitFiles: { label: 'Orbits', takes: 'orbits' },
  biasFiles: { label: 'Biases', takes: 'biases' },
  antexFile: { label: 'Antenna calibrations', takes: 'antennas' },
  windFiles: { label: 'Winds', takes: 'winds' },
  ionosondeFile: { label: 'Ionosonde', takes: 'soundings' },
  stationList: { label: 'List of stations', takes: 'stations' },
  seriesFile: { label: 'Series', takes: 'series' },
  csvFolder: { writesTo: 'tables' },
  csvFile: { writesTo: 'windows.csv' },
  reportFile: { writesTo: 'report.html' },

  cutoffDeg: setting('Elevation cut-off', ROTEC_SETTINGS.cutoffDeg, 20),
  shellHeightKm: setting('Height of the shell', ROTEC_SETTINGS.shellHeightKm, 400),
  polynomialDegree: setting('Degree of the trend', ROTEC_SETTINGS.polynomialDegree, 3),
  windowMin: setting('Window', WINDOW_SETTINGS.windowMin, 15),
  thresholdTecuMin: setting('Threshold', WINDOW_SETTINGS.thresholdTecuMin, 0.1),
  positionEcefM: { label: 'Position' },
  systems: { label: 'Constellations', help: 'G is GPS, E Galileo, R GLONASS and C BeiDou.', thesis: 'G' },
  gpsL5: { label: 'Use L5 of GPS', thesis: false },

  waveAmplitudeTecu: number('Amplitude of the wave', 0, 100),
  wavelengthKm: number('Wavelength', 1, 10_000),
  speedMS: number('Speed of the wave', 0, 3000),
  azimuthDeg: number('Direction of travel', -360, 360),
  thicknessKm: number('Thickness', 0, 1000),
  tiltDeg: number('Tilt', -85, 85),
  watchMin: number('Time watched', 5, 180),
  '31 wavelengthKm': { thesis: 200 },
  '31 speedMS': { thesis: 200 },

  foF2Mhz: number('Critical frequency foF2', 1, 30),
  peakHeightKm: number('Height of the peak', 150, 600),
  scaleHeightKm: number('Scale height', 10, 200),
  sporadicThicknessKm: number('Thickness of sporadic E', 0.1, 50, 5),
  daysPerMonth: whole('Days of each month', 1, 28),
  phaseNoiseMm: number('Noise of a phase', 0, 100, 2),
  codeNoiseM: number('Noise of a code', 0, 100, 0.3),
  quietDays: whole('Quiet days', 2, 30, 10),
  nightEndHour: number('End of the night', 1, 24, 4),
  smoothingEpochs: whole('Epochs to smooth over', 1, 61, 9),
  flareSpanMin: number('Span around the flare', 5, 240),

  store: { label: 'Store', choices: ['', 'simulated'], help: 'The default is the one that the book was built on.' },
  maxKp: setting('Highest quiet Kp', STUDY_SETTINGS.maxKp, 4),
  maxDstNt: setting('Largest quiet Dst', STUDY_SETTINGS.maxDstNt, 50),
  flareFluxWM2: setting('Flux of a flare', STUDY_SETTINGS.flareFluxWM2, 5e-5),
  ignoreFlares: { label: 'Ignore flares', thesis: false },
  vtecErrorTecu: number('Error of VTEC', 0, 50, 2.5),
  minEvents: whole('Fewest events', 1, 10_000),
  year: whole('Year', 1981, 2099),
  levelHpa: number('Pressure level', 1, 1000, 250),
  jetSpeedMS: number('Speed of a jet stream', 1, 150, 50),
  reachKm: number('Reach of a jet stream', 10, 5000),
  caseDstNt: number('Largest Dst of a case', 0, 500, 25),
  caseSeed: whole('Seed of the random cases', 0, 1_000_000),
  shortestWaveMin: number('Shortest wave', 1, 30),
  radiusKm: number('Radius', 1, 20_000),
  '46 radiusKm': { label: 'Reach of the ionosonde', thesis: 100 },
  latDeg: number('Latitude', -90, 90),
  lonDeg: number('Longitude', -180, 360),

  weights: number('Weights of the smoothing', 0.001, 1000),
  varianceShare: setting('Share of the variance', MODEL_SETTINGS.varianceShare, 0.95),
  projection: { label: 'Projection', choices: ['centred', 'standardised'], thesis: 'centred' },
  residualYears: whole('Years of the residuals', 1900, 2099),
  years: whole('Years to forecast', 1900, 2099, [2008, 2011]),
  '54 years': { thesis: undefined },
  firstYear: whole('First year', 1981, 2099),
  quietOnly: { label: 'Fit quiet days only' },
  trendDegree: setting('Degree of the trend', MODEL_SETTINGS.trendDegree, 3),
  significance: setting('Significance', MODEL_SETTINGS.significance),
  soundTest: { label: 'Sound test', thesis: false },
  rhoFrom: { label: 'Source of ρ', choices: ['residuals', 'series'], thesis: 'series' },
  maxAr: setting('Highest AR order', MODEL_SETTINGS.maxAr),
  maxMa: setting('Highest MA order', MODEL_SETTINGS.maxMa),
  aicMargin: setting('Margin of the AIC', MODEL_SETTINGS.aicMargin),
  hindsight: { label: 'Hindsight', thesis: true },
  solarTerm: { label: 'Solar term', choices: ['flux', 'sunspots'] },

  maxPdop: setting('Highest PDOP', ERROR_SETTINGS.maxPdop, 5),
  multipathBaselines: whole('Baselines', 1, 200, 113),
  maxLengthKm: number('Longest baseline', 1, 1000, 40),
  fromHour: number('From', 0, 24),
  toHour: number('To', 0, 24),
  days: whole('Days', 1, 2100),
  '70 fromHour': { range: [-1, 24] },
  '70 toHour': { range: [-1, 24] },
  '71 days': { range: undefined },
  '72 shellHeightKm': { thesis: undefined },
  '72 windowMin': { range: [20, 240], thesis: undefined },
  sigmaLimit: { ...number('Limit of σ RoTEC', 0, 100, 0.1), unit: 'TECU/min' },
  rotiLimit: { ...number('Limit of ROTI', 0, 100), unit: 'TECU/min' },
  aatrLimit: { ...number('Limit of AATR', 0, 100), unit: 'TECU/min' },
  sideKm: number('Side of the triangle', 0.1, 500),
  spanMin: number('Span of an estimate', 10, 720),
  shortestPeriodMin: number('Shortest period', 1, 600),
  longestPeriodMin: number('Longest period', 2, 1440),
  cellDeg: number('Cell of the map', 0, 20),
  limitZenithDeg: number('Zenith angle', 1, 89, 70),
  upperShellKm: number('Upper shell', 50, 2000, 400),
  lowerShellKm: number('Lower shell', 50, 2000, 100),
};

/** By the end of a name, the longer ends first. */
export const UNITS: readonly (readonly [ending: string, unit: string])[] = Object.entries({
  ...{ TecuMin: 'TECU/min', Tecu: 'TECU', Deg: '°', Km: 'km', Mm: 'mm', MS: 'm/s', WM2: 'W/m²', M: 'm' },
  ...{ Min: 'min', Hour: 'h', Mhz: 'MHz', Nt: 'nT', Hpa: 'hPa' },
});
