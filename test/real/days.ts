import { readObservations, readOrbits } from '../../lib/index.js';
import { real } from '../support/needs.js';

/** Observation and orbit files of the real days, under `stations`. */
const FILES = {
  'BRUS 2003-301': ['halloween-2003/brus3010.03o.gz', 'halloween-2003/brdc3010.03n.gz'],
  'ANKR 2003-301': ['halloween-2003/ankr3010.03o.gz', 'halloween-2003/brdc3010.03n.gz'],
  'AMC2 2003-303': ['halloween-2003/amc23030.03o.gz', 'halloween-2003/brdc3030.03n.gz'],
  'GALB 2004-345': ['galb-2004/galb3450.04o.gz', 'galb-2004/brdc3450.04n.gz'],
  'PTBB 2010-001': ['ptbb-2010/ptbb0010.10o.gz', 'ptbb-2010/igs15645.sp3.gz'],
  'PTBB 2010-002': ['ptbb-2010/ptbb0020.10o.gz', 'ptbb-2010/igs15646.sp3.gz'],
  'BOR1 2015-076': ['storm-2015/BOR10760.15O.gz', 'storm-2015/brdm0760.15p.gz'],
  'BRUX 2016-001': ['brux-2016/BRUX00BEL_R_20160010000_01D_30S_MO.crx.gz', 'brux-2016/COD18775.EPH.Z'],
  'BRUX 2016-002': ['brux-2016/BRUX00BEL_R_20160020000_01D_30S_MO.crx.gz', 'brux-2016/COD18776.EPH.Z'],
  'BRUX 2016-003': ['brux-2016/BRUX00BEL_R_20160030000_01D_30S_MO.crx.gz', 'brux-2016/COD18780.EPH.Z'],
};

export const filesOf = (day) => FILES[day].map((file) => real(`stations/${file}`));

/** The observations and the orbits, as the first two arguments of the pipeline. */
export function load(day) {
  const [observationFile, orbitFile] = filesOf(day);
  return [readObservations(observationFile), readOrbits(orbitFile)];
}
