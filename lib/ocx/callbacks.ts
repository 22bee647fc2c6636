// Callbacks run on the JavaScript thread while the device waits, so they answer at once.
// Their arguments are copies. One that throws is answered with a refusal.

/** OCXCIPCONNSTRUC. Intervals are in microseconds; `rxDataSize` counts the 4 status bytes. */
export interface ConnectRequest {
  objHandle: number;
  connHandle: number;
  regParam: bigint;
  reason: number;
  instance: number;
  producerCP: number;
  consumerCP: number;
  otApi: number;
  toApi: number;
  originatorSerial: number;
  originatorVendor: number;
  rxDataSize: number;
  txDataSize: number;
  configData: Buffer;
}

/** OCXCIPSERVSTRUC */
export interface ServiceRequest {
  objHandle: number;
  regParam: bigint;
  instance: number;
  serviceCode: number;
  attribute: number;
  offset: number;
  fromSlot: number;
  data: Buffer;
  msgHandle: bigint;
}

/** A callback's return code, and what it stores through `extendederr`. */
export interface CallbackAnswer {
  status: number;
  extendedStatus?: number;
}

export type ConnectHandler = (request: ConnectRequest) => CallbackAnswer;

/** An answer that is not deferred carries no data; data goes through `msgResponse`. */
export type ServiceHandler = (request: ServiceRequest) => CallbackAnswer;

export type FatalFaultHandler = () => void;

/** Returns OCX_SUCCESS to let the module reset, OCX_ERR_INVALID to refuse. */
export type ResetRequestHandler = () => number;
