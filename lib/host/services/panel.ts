import { LED_NUMBERS } from '../../panel/leds';
import { decodeSwitches } from '../../panel/switches';
import * as calls from '../../protocol/panel';
import type { Host } from '../host';
import { serveInOwnTurn } from './own-turn';

export function install(host: Host): void {
  const { api } = host;
  const colorOf = async (led: calls.Led): Promise<calls.Color | 'unknown'> =>
    calls.COLORS[await api.getLED(LED_NUMBERS[led])] ?? 'unknown';
  const switches = async (): Promise<calls.Switches> => decodeSwitches(await api.getSwitchPosition());

  /** Not every module has every LED, or can read its switches. */
  async function wholePanel(): Promise<calls.Panel> {
    const display = await api.getDisplay();
    const leds = {} as calls.Panel['leds'];
    for (const led of calls.LEDS) leds[led] = await colorOf(led).catch(() => 'unknown' as const);
    return { display, leds, switches: await switches().catch(() => undefined) };
  }

  const serve = serveInOwnTurn(host);
  serve(calls.setDisplay, (text) => api.setDisplay(text));
  serve(calls.getDisplay, () => api.getDisplay());
  serve(calls.setLed, ({ led, color }) => api.setLED(LED_NUMBERS[led], calls.COLORS.indexOf(color)));
  serve(calls.getLed, colorOf);
  serve(calls.getSwitches, switches);
  serve(calls.getPanel, wholePanel);
}
