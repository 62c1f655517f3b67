import h5wasm from 'h5wasm';

const GOES_R_ORIGIN_MS = Date.UTC(2000, 0, 1, 12);

/** A made-up day of true flux by the minute: a calm Sun, and a flare that rises for 10 minutes and halves every 15. */
export function flareDay(peakMinute = 720, peakWM2 = 1e-6) {
  const shape = (minutes) => (minutes < 0 ? Math.max(0, 1 + minutes / 10) ** 2 : 0.5 ** (minutes / 15));
  return Array.from({ length: 1440 }, (_, minute) => 1e-6 + (peakWM2 - 1e-6) * shape(minute - peakMinute));
}

/** A NetCDF 4 file in the layout of NOAA's one-minute averages from GOES 16 on, written by the HDF5 library. */
export async function goesNetcdf(date, fluxesWM2, flagAt = () => 0) {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('made.nc', 'w');
  const add = (name, data, attributes) => {
    const dataset = file.create_dataset({ name, data });
    for (const [key, value] of Object.entries(attributes)) dataset.create_attribute(key, value);
  };
  const firstS = (Date.parse(date) - GOES_R_ORIGIN_MS) / 1000;
  const timesS = Float64Array.from(fluxesWM2, (_, minute) => firstS + 60 * minute);
  add('time', timesS, { units: 'seconds since 2000-01-01T12:00:00' });
  add('xrsb_flux', Float32Array.from(fluxesWM2), { units: 'W/m2', _FillValue: Float32Array.of(-9999) });
  add(
    'xrsb_flag',
    Uint8Array.from(fluxesWM2, (_, minute) => flagAt(minute)),
    { flag_masks: Uint8Array.of(3, 1, 2, 4), flag_meanings: 'good_data eclipse bad_data interpolated' },
  );
  file.close();
  return Buffer.from(FS.readFile('made.nc'));
}

/** The same in the form of SWPC's feed, which has the short channel too. */
export function goesFeed(date, fluxesWM2, satellite = 18) {
  const rows = fluxesWM2.flatMap((flux, minute) => {
    const time_tag = new Date(Date.parse(date) + 60_000 * minute).toISOString().replace('.000', '');
    return [
      { time_tag, satellite, flux: 3e-8, energy: '0.05-0.4nm' },
      { time_tag, satellite, flux, energy: '0.1-0.8nm' },
    ];
  });
  return JSON.stringify(rows);
}

/** A year of OMNI2 with calm values on its first days, and fill values after them. */
export function omniYear(year, knownDays, allDays = knownDays + 2) {
  const row = (day, hour) => {
    const values = day <= knownDays ? '10 50 -5' : '99 999 99999';
    return `${year} ${day} ${hour}${' 0'.repeat(35)} ${values}${' 0'.repeat(16)}\n`;
  };
  return Array.from({ length: 24 * allDays }, (_, i) => row(1 + Math.floor(i / 24), i % 24)).join('');
}
