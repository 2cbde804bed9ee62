/** The furthest east, the furthest west, and one whose clocks have skipped midnight. */
export const TIME_ZONES = ['Pacific/Kiritimati', 'Pacific/Pago_Pago', 'America/Sao_Paulo'];
