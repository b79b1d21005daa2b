import type { ValidationCase } from '../case.ts';
import { backwardStep } from './backward-step.ts';
import { binaryMixing } from './binary.ts';
import { cavity } from './cavity.ts';
import { couetteCase, poiseuilleCase, womersleyCase } from './channels.ts';
import { heatedCavity, rayleighBenard } from './convection.ts';
import { gaussianHill, nonlinearDiffusion } from './diffusion.ts';
import { contactAngle, dropImpact, dropOscillation } from './drops.ts';
import { munk, stommel, turbulence2d } from './eddies.ts';
import { fisherFront, flameSpeed } from './fronts.ts';
import { coexistence, freeEnergyInterface, laplace, spuriousCurrents } from './interfaces.ts';
import { mixtureMrt, mixtureSemiImplicit } from './mixture.ts';
import { movingBody } from './moving.ts';
import { cylinder, naca0012 } from './open-stream.ts';
import { fhp, hpp } from './particles.ts';
import { brinkman, permeability } from './pores.ts';
import { rectangularBgk, rectangularMrt } from './rectangular.ts';
import { refinedChannel, refinedCylinder } from './refined.ts';
import { paintedCylinder, schaferTurekShedding, schaferTurekSteady } from './schafer-turek.ts';
import { cubicCavity, ductCase, meshSphere, schaferTurek3d, sphere } from './space.ts';
import { taylorCouetteCase, taylorGreenCase } from './taylor.ts';
import { alfvenWave, soundCase } from './travelling.ts';

export const CASES = new Map<string, ValidationCase>([
  ['schafer-turek-steady', schaferTurekSteady],
  ['schafer-turek-shedding', schaferTurekShedding],
  ['painted-cylinder', paintedCylinder],
  ['cylinder', cylinder],
  ['naca0012', naca0012],
  ['cavity', cavity],
  ['backward-step', backwardStep],
  ['poiseuille', poiseuilleCase],
  ['couette', couetteCase],
  ['womersley', womersleyCase],
  ['taylor-green', taylorGreenCase],
  ['taylor-couette', taylorCouetteCase],
  ['rectangular-mrt', rectangularMrt],
  ['rectangular-bgk', rectangularBgk],
  ['refined-channel', refinedChannel],
  ['refined-cylinder', refinedCylinder],
  ['duct', ductCase],
  ['cavity-3d', cubicCavity],
  ['schafer-turek-3d', schaferTurek3d],
  ['sphere', sphere],
  ['mesh-sphere', meshSphere],
  ['gaussian-hill', gaussianHill],
  ['nonlinear-diffusion', nonlinearDiffusion],
  ['heated-cavity', heatedCavity],
  ['rayleigh-benard', rayleighBenard],
  ['binary-mixing', binaryMixing],
  ['mixture-mrt', mixtureMrt],
  ['mixture-semi-implicit', mixtureSemiImplicit],
  ['flame-speed', flameSpeed],
  ['fisher-front', fisherFront],
  ['coexistence', coexistence],
  ['laplace', laplace],
  ['spurious-currents', spuriousCurrents],
  ['contact-angle', contactAngle],
  ['drop-oscillation', dropOscillation],
  ['drop-impact', dropImpact],
  ['free-energy-interface', freeEnergyInterface],
  ['moving-body', movingBody],
  ['permeability', permeability],
  ['brinkman', brinkman],
  ['turbulence-2d', turbulence2d],
  ['sound', soundCase],
  ['munk', munk],
  ['stommel', stommel],
  ['alfven-wave', alfvenWave],
  ['hpp', hpp],
  ['fhp', fhp],
]);
