/// <reference types="node" preserve="true" />

export { type BaselineYears, loadBaselineYears } from './archive/baseline-years.js';
export { type CaseKind, type LoadedCase, loadCase, runsOnDisk } from './archive/cases.js';
export { findConstellationSizes } from './archive/constellation.js';
export { findIonosondeFile, findSoundings } from './archive/find-ionosonde.js';
export { findEventWaves, findNetworkWaves } from './archive/find-waves.js';
export { findGeomagneticDays } from './archive/geomagnetic-days.js';
export { type Inspection, inspectFile } from './archive/inspect.js';
export {
  type DayRequest,
  datesOnDisk,
  findDay,
  findGlobalMaps,
  findIndices,
  findOrbits,
  loadDay,
  type StationData,
} from './archive/load.js';
export {
  findBaseline,
  type LoadedBaseline,
  type LoadedBaselines,
  loadBaselines,
  loadSmallNetwork,
  type SmallNetwork,
} from './archive/load-baselines.js';
export { loadPairs, loadRepeats, networkPair, type StationPair } from './archive/load-pair.js';
export { loadModel, saveModel } from './archive/model-file.js';
export { loadMonthlyVtec } from './archive/monthly-vtec.js';
export { loadNetworkDay, type NetworkDay, type NetworkDayRequest } from './archive/network-day.js';
export { compareWithMaps, loadManySystems, loadRoughDays } from './archive/other-days.js';
export { type Input, type ReadOptions, readObservations, readOrbits, readStations } from './archive/read.js';
export { readAntennas } from './archive/read-antennas.js';
export { readBiases, readGlobalMaps } from './archive/read-biases.js';
export { readIndices } from './archive/read-indices.js';
export { readSeries } from './archive/read-series.js';
export { readSoundings, type SoundingOptions } from './archive/read-soundings.js';
export { readStationList } from './archive/read-station-list.js';
export { readWinds } from './archive/read-winds.js';
export { bestRuns, loadQuietNights, strongestInRun } from './archive/runs.js';
export { loadScatteredDays } from './archive/scattered-days.js';
export { readScenario, type SimulationFiles, writeSimulation } from './archive/scenarios.js';
export { loadWaveCase, type WaveCase } from './archive/wave-cases.js';
export { type Arc, type ArcSet, cutArcs } from './arcs/arcs.js';
export type { Slip } from './arcs/slips.js';
export { amplitudeErrorPercent, amplitudePercent } from './climatology/amplitude.js';
export { KINDS, type Kind, SEASONS, type Season, type Spell } from './climatology/calendar.js';
export { DOURBES, type IonosondeView, ionosondeView, piercePointAt } from './climatology/ionosonde.js';
export { MOUNTAINS, type Outline } from './climatology/mountains.js';
export {
  type CauseRow,
  eventsByCause,
  occurrenceRates,
  quietShares,
  type RateRow,
  type ShareRow,
} from './climatology/occurrence.js';
export { classifyPattern, PATTERNS, type Pattern } from './climatology/pattern.js';
export { type Grade, gradeJet, gradeMountains, gradeShares, jetNodes } from './climatology/proximity.js';
export {
  type DatedEstimate,
  estimateRows,
  medianByDate,
  type ScatteredDays,
  type ScatteredWindow,
  shareByDate,
} from './climatology/scattered.js';
export {
  listSightings,
  northwardPercent,
  pickCases,
  type Sighting,
  type SightingFilter,
} from './climatology/sightings.js';
export { type DayHourMap, dayHourMap, stripeSlope } from './climatology/stripes.js';
export { type Study, type StudyOptions, studyOf, varyStudy } from './climatology/study.js';
export { sunriseSunsetHours } from './climatology/terminator.js';
export { withTracks } from './climatology/tracks.js';
export { toDegrees, toRadians } from './core/angles.js';
export type { AntennaModels } from './core/antennas.js';
export { type Basis, basisOf, FORMULA, jointBasis, SIMULATED, type StationDay } from './core/basis.js';
export type { Biases } from './core/bias-records.js';
export {
  EARTH_RADIUS_KM,
  L1_HZ,
  L1_WAVELENGTH_M,
  L2_HZ,
  L2_WAVELENGTH_M,
  SPEED_OF_LIGHT_M_S,
} from './core/constants.js';
export { DataError, IonobookError, UsageError } from './core/errors.js';
export { ecefToGeodetic, type Geodetic, geodeticToEcefM, type Place, type Vector3 } from './core/geodesy.js';
export type { IndexName, SolarFlare } from './core/index-records.js';
export type { Indices } from './core/indices.js';
export type { Evidence, Observations, SatelliteTrack, Signal } from './core/observations.js';
export type { Soundings } from './core/soundings.js';
export { destination } from './core/sphere.js';
export type { ListedStation } from './core/station-list.js';
export { sunZenithDeg } from './core/sun.js';
export { datesFrom, formatGpsTime, hourOfDay, parseGpsTime } from './core/time.js';
export type { WindMap, Winds } from './core/winds.js';
export { type DayForecast, type Forecast, forecast } from './forecast/forecast.js';
export { meanYear, placeInYear } from './forecast/mean-year.js';
export { gainOver, variancePercents } from './forecast/measures.js';
export { type ForecastModel, fitModel, updateModel } from './forecast/model.js';
export { fitOffsets, type ModelOptions, type OffsetFit } from './forecast/offsets.js';
export { analyseDays, componentsFor, type DailyPatterns, rebuiltShare, reconstructDays } from './forecast/pca.js';
export type { DayScore, StepScore } from './forecast/score.js';
export {
  cutSeries,
  meanSigmaSeries,
  type QuarterHourSeries,
  seriesTimesGpsS,
  smoothSeries,
} from './forecast/series.js';
export { type SplitDay, type SplitSeries, splitSeries } from './forecast/split.js';
export {
  compareForecasts,
  type Validation,
  type ValidationOptions,
  validateModel,
  yearsToValidate,
} from './forecast/validate.js';
export type { SeriesOptions } from './formats/series.js';
export type { Orbits } from './orbits/orbits.js';
export { type I95Hour, i95Index, rtkIntensity } from './positioning/activity.js';
export { type Baseline, type BaselineArc, type BaselineOptions, computeBaseline } from './positioning/baseline.js';
export { jackknifeStations, widestTriangle } from './positioning/by-station.js';
export { type ErrorWindow, errorWindows, fitErrorToSigma } from './positioning/correlation.js';
export { type DoubleDifference, doubleDifferences, nextDayCorrelation } from './positioning/double-differences.js';
export {
  type AzimuthFit,
  fitAzimuth,
  fitLength,
  type LengthFit,
  usableLengthKm,
} from './positioning/length-and-azimuth.js';
export { buildNetwork, type Link, type Network } from './positioning/network.js';
export { middleEpoch, type SatelliteAtEpoch } from './positioning/one-epoch.js';
export { type ErrorOptions, type PositionErrors, positionErrors } from './positioning/position-errors.js';
export { predictionSkill, regularErrors } from './positioning/regular-error.js';
export { hoursAtRisk, type RiskSpell, rtkRisk } from './positioning/risk.js';
export {
  COMPONENTS,
  type Component,
  type ErrorSummary,
  screenBaselines,
  summariseErrors,
} from './positioning/summary.js';
export {
  type Carriers,
  delayMPerTecu,
  GPS_L1_L2,
  melbourneWubbenaCycles,
  phaseTecTecu,
  tecuPerMetre,
} from './signals/combinations.js';
export { type Combination, combineM, linearCombinations } from './signals/linear-combinations.js';
export { geometricMapping, thickShellMapping } from './signals/mapping.js';
export { type PiercePointMotion, piercePointMotion } from './signals/motion.js';
export {
  type ChapmanLayer,
  chapmanDensityPerM3,
  electronDensityPerM3,
  gyroFrequencyHz,
  plasmaFrequencyHz,
  profileTecTecu,
} from './signals/physics.js';
export { piercePointDistanceKm, thinShellMapping } from './signals/shell.js';
export type { ClimateOptions } from './simulation/climate.js';
export { overheadPass, rayResponse, type Stretch, watchWave } from './simulation/experiments/overhead-pass.js';
export { patternTrials, simulateNight } from './simulation/experiments/pattern-trials.js';
export { simulateRotec } from './simulation/experiments/simulate-rotec.js';
export { trueGradients } from './simulation/experiments/true-gradients.js';
export { simulateJet } from './simulation/jet.js';
export type { Scenario, ScenarioOptions } from './simulation/scenario.js';
export { type Simulation, simulate } from './simulation/simulate.js';
export { type ArmaChoice, type ArmaFit, fitArma } from './stats/arma/fit.js';
export { forecastArma } from './stats/arma/predict.js';
export { autocorrelation, ljungBox, partialAutocorrelation, periodogram } from './stats/correlogram.js';
export { cumulativePercent, histogram, knownMean, knownMedian } from './stats/distribution.js';
export { estimateAr1, fitGls, type Gls } from './stats/gls.js';
export { largestBy, percentOf, range, weightedMean } from './stats/lists.js';
export { polynomialTrend } from './stats/polynomial.js';
export { dot } from './stats/regression.js';
export { bestSinusoid, runningMean, spreadOver } from './stats/series.js';
export { basisWithWinds, casesAround, classifyCases, passAtStations, passOnDays } from './store/cases.js';
export { type LoadedSeries, loadSeries, type SeriesRequest } from './store/load-series.js';
export { type NetworkOptions, type NetworkResult, processNetwork } from './store/network/process.js';
export { type NetworkStudy, rotecIn, studyNetwork, triangleOf } from './store/network/study.js';
export {
  type ProcessOptions,
  processArchive,
  type SimulatedOptions,
  simulatedDecade,
} from './store/process.js';
export { readStore, type Store } from './store/read-store.js';
export { loadSolarCycle } from './store/solar-cycle.js';
export { type LoadedStudy, loadStudy, type StudyRequest } from './store/study.js';
export { computeTec, type Tec, type TecArc, type TecOptions } from './tec/absolute.js';
export { contrastingArcs, eventsOf, highestPeaks, peakOf, signatureOf } from './tec/features.js';
export type { GlobalMaps } from './tec/global-maps.js';
export { type RegularGradient, regularGradients } from './tec/gradients.js';
export { cleanestArc, satellitesInView, typicalPasses } from './tec/passes.js';
export { computeRotec, type Rotec, type RotecArc } from './tec/rotec.js';
export { peakRow, strongestArc } from './tec/select.js';
export type { RotecSettings, WindowSettings } from './tec/settings.js';
export { nextDayCorrelations, SIDEREAL_ADVANCE_S } from './tec/sidereal.js';
export { slantRates } from './tec/slant-rates.js';
export { type AatrHour, computeAatr, computeRoti, type RotiWindow } from './tec/standard-indices.js';
export { recordFates } from './tec/summary.js';
export { threeIndices } from './tec/three-indices.js';
export type { StationWindows, WindowMeasure } from './tec/window-columns.js';
export { detectEvents, type SigmaTable, type SigmaWindow } from './tec/windows.js';
export { computeDtec, type Dtec, type DtecArc, type DtecSettings } from './waves/dtec.js';
export { dtecField, type Field, rotiField } from './waves/field.js';
export { type Keogram, type KeogramOptions, keogram } from './waves/keogram.js';
export type { WaveMeasurement, WaveRefusal, WaveSettings, WaveVelocity } from './waves/records.js';
export { acceptedWaves, findArc } from './waves/select.js';
export { type Snapshot, snapshots } from './waves/snapshots.js';
export { type Spectrogram, type SpectrogramOptions, spectrogram } from './waves/spectrogram.js';
export { describeWaves, summariseWaves, surestWave, type WaveSummary, waveRows } from './waves/summary.js';
export { measureWaves } from './waves/velocity.js';
