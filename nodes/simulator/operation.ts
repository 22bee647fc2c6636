import type { Call } from '../../lib/protocol/endpoints';
import { type ControlName, simulatorControl } from '../../lib/protocol/simulator';
import type { SimulatorControls } from '../../lib/simulator/controls';
import { isRecord } from '../../lib/values/value';
import type { Link, Message } from '../shared/link';

export interface Context {
  readonly link: Link;
  readonly message: Message;
  /** Where a relative project file is. */
  readonly userDir: string;
}

/** Gives the new payload, or nothing to pass the message on as it is. */
export type Operation = (context: Context) => Promise<unknown>;

type ResultOf<Name extends ControlName> = Awaited<ReturnType<SimulatorControls[Name]>>;

/** The simulator checks every request itself, so a flow's values go to it as they came. */
export function control<Name extends ControlName>(
  link: Pick<Link, 'client'>,
  name: Name,
  request?: unknown,
): Promise<ResultOf<Name>> {
  return link.client.call(simulatorControl(name) as Call<unknown, ResultOf<Name>>, request);
}

/** An object as it is; any other payload as the one field that it stands for. */
export function fieldsOf(payload: unknown, field: string): Record<string, unknown> {
  return isRecord(payload) ? payload : { [field]: payload };
}
