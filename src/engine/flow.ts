/** What runs, the page and the instruments ask of an engine. */
import { runsParticles } from '../models/active.ts';
import type { Plan } from '../scene/plan.ts';
import { LatticeGas } from './gas/index.ts';
import { Simulation, type SimulationOptions } from './simulation.ts';

type Reading =
  | 'plan'
  | 'time'
  | 'steps'
  | 'units'
  | 'health'
  | 'bodies'
  | 'poses'
  | 'threads'
  | 'fields'
  | 'closeUp'
  | 'check';
type Acting = 'advance' | 'update' | 'dab' | 'puff' | 'takeLoads' | 'takeExchanges' | 'save' | 'dispose';

export type Flow = Pick<Simulation, Reading | Acting>;

export const startFlow = (plan: Plan, options?: SimulationOptions): Flow =>
  new (runsParticles(plan.scene) ? LatticeGas : Simulation)(plan, options);
