/* The structs of the OCXcip API, left to the compiler's own alignment. */
#pragma once
#include <stdint.h>

typedef struct {
  uint16_t APISeries;
  uint16_t APIRevision;
  uint16_t BPEngSeries;
  uint16_t BPEngRevision;
  uint16_t BPDDSeries;
  uint16_t BPDDRevision;
} OCXCIPVERSIONINFO;

typedef struct {
  uint16_t VendorID;
  uint16_t DeviceType;
  uint16_t ProductCode;
  uint8_t MajorRevision;
  uint8_t MinorRevision;
  uint32_t SerialNo;
  uint8_t Name[32];
  uint8_t Slot;
} OCXCIPIDOBJ;

typedef struct {
  uint8_t RxBadMulticastCrcCounter;
  uint8_t MulticastCrcErrorThreshold;
  uint8_t RxBadCrcCounter;
  uint8_t RxBusTimeoutCounter;
  uint8_t TxBadCrcCounter;
  uint8_t TxBusTimeoutCounter;
  uint8_t TxRetryLimit;
  uint8_t Status;
  uint16_t ModuleAddress;
  uint8_t RackMajorRev;
  uint8_t RackMinorRev;
  uint32_t RackSerialNumber;
  uint16_t RackSize;
} OCXCIPICPOBJ;

typedef struct {
  uint32_t connHandle;
  void *reg_param;
  uint16_t reason;
  uint16_t instance;
  uint16_t producerCP;
  uint16_t consumerCP;
  uint32_t *lOTApi;
  uint32_t *lTOApi;
  uint32_t lODeviceSn;
  uint16_t iOVendorId;
  uint16_t rxDataSize;
  uint16_t txDataSize;
  uint8_t *configData;
  uint16_t configSize;
  uint16_t *extendederr;
} OCXCIPCONNSTRUC;

typedef struct {
  void *reg_param;
  uint16_t instance;
  uint8_t serviceCode;
  uint16_t attribute;
  uint8_t **msgBuf;
  uint16_t offset;
  uint16_t *msgSize;
  uint16_t *extendederr;
  uint8_t fromSlot;
  void *msgHandle;
} OCXCIPSERVSTRUC;

typedef struct {
  uint16_t wYear;
  uint16_t wMonth;
  uint16_t wDayOfWeek;
  uint16_t wDay;
  uint16_t wHour;
  uint16_t wMinute;
  uint16_t wSecond;
  uint16_t wMilliseconds;
} OCXSYSTEMTIME; /* SYSTEMTIME, a name that Windows has taken */

typedef struct {
  uint64_t CurrentValue;
  uint16_t TimeZone;
  uint64_t CSTOffset;
  uint16_t LocalTimeAdj;
  OCXSYSTEMTIME SystemTime;
} OCXCIPWCT;

typedef struct {
  uint64_t CurrentUTCValue;
  char TimeZone[84];
  int32_t DSTOffset;
  int32_t DSTEnable;
  OCXSYSTEMTIME SystemTime;
} OCXCIPWCTUTC;

typedef struct {
  char *tagName;
  uint16_t daType;
  uint16_t eleSize;
  uint16_t opType;
  uint16_t numEle;
  void *data;
  void *wrMask;
  int32_t result;
} OCXCIPTAGACCESS;

typedef struct {
  uint32_t length;
  char data[82];
  uint16_t pad;
} OCX_CIP_STRING82_TYPE;

typedef struct {
  uint16_t PortNum;
  uint16_t PortUse;
} OCXCIPEXDEVPORTATTR;

typedef struct {
  uint8_t Name[64];
  uint8_t Description[64];
  uint8_t GeoLocation[64];
  uint16_t NumPorts;
  OCXCIPEXDEVPORTATTR PortList[8];
} OCXCIPEXDEVOBJ;

typedef struct {
  char *AddrStr;
  uint16_t AndMask;
  uint16_t OrMask;
} OCX_CIP_PLC5_RMW_CMD;

typedef struct {
  char name[98];
  uint32_t daType;
  uint16_t hStruct;
  uint32_t eleSize;
  uint32_t xDim;
  uint32_t yDim;
  uint32_t zDim;
  uint16_t fAttr;
} OCXCIPTAGDBSYM;

typedef struct {
  char name[41];
  uint32_t daType;
  uint32_t daSize;
  uint8_t ioType;
  uint16_t numMbr;
} OCXCIPTAGDBSTRUCT;

typedef struct {
  char name[41];
  uint32_t daType;
  uint16_t hStruct;
  uint32_t eleSize;
  uint32_t daOfs;
  uint16_t bitId;
  uint32_t arrDim;
  uint8_t dispFmt;
  uint16_t fAttr;
  uint16_t baseMbrId;
} OCXCIPTAGDBSTRUCTMBR;

typedef struct {
  uint32_t daType;
  uint16_t hStruct;
  uint32_t eleSize;
  uint32_t xDim;
  uint32_t yDim;
  uint32_t zDim;
  uint32_t xIdx;
  uint32_t yIdx;
  uint32_t zIdx;
  uint8_t dispFmt;
} OCXCIPTAGINFO;

typedef struct {
  char *tagName;
  uint16_t opType;
  uint32_t daType;
  uint32_t eleSize;
  uint32_t numEle;
  void *data;
  void *wrMask;
  int32_t result;
} OCXCIPTAGDBACCESS;
