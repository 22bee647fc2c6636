/* Every struct's size and offsets as this compiler made them, for tests to hold the binding against. */
#include <stddef.h>
#include "stand-in.h"

#define BEGIN(name, type) { typedef type Current; reply("\"" name "\":{\"size\":%d,\"at\":{", (int)sizeof(type))
#define AT(field) reply("\"" #field "\":%d,", (int)offsetof(Current, field))
#define END reply_close("}},"); }

CONTROL(layouts) {
  reply("{");
  BEGIN("OCXCIPVERSIONINFO", OCXCIPVERSIONINFO);
    AT(APISeries); AT(APIRevision); AT(BPEngSeries); AT(BPEngRevision); AT(BPDDSeries); AT(BPDDRevision);
  END
  BEGIN("OCXCIPIDOBJ", OCXCIPIDOBJ);
    AT(VendorID); AT(DeviceType); AT(ProductCode); AT(MajorRevision); AT(MinorRevision); AT(SerialNo); AT(Name);
    AT(Slot);
  END
  BEGIN("OCXCIPICPOBJ", OCXCIPICPOBJ);
    AT(RxBadMulticastCrcCounter); AT(MulticastCrcErrorThreshold); AT(RxBadCrcCounter); AT(RxBusTimeoutCounter);
    AT(TxBadCrcCounter); AT(TxBusTimeoutCounter); AT(TxRetryLimit); AT(Status); AT(ModuleAddress);
    AT(RackMajorRev); AT(RackMinorRev); AT(RackSerialNumber); AT(RackSize);
  END
  BEGIN("OCXCIPCONNSTRUC", OCXCIPCONNSTRUC);
    AT(connHandle); AT(reg_param); AT(reason); AT(instance); AT(producerCP); AT(consumerCP); AT(lOTApi);
    AT(lTOApi); AT(lODeviceSn); AT(iOVendorId); AT(rxDataSize); AT(txDataSize); AT(configData); AT(configSize);
    AT(extendederr);
  END
  BEGIN("OCXCIPSERVSTRUC", OCXCIPSERVSTRUC);
    AT(reg_param); AT(instance); AT(serviceCode); AT(attribute); AT(msgBuf); AT(offset); AT(msgSize);
    AT(extendederr); AT(fromSlot); AT(msgHandle);
  END
  BEGIN("SYSTEMTIME", OCXSYSTEMTIME);
    AT(wYear); AT(wMonth); AT(wDayOfWeek); AT(wDay); AT(wHour); AT(wMinute); AT(wSecond); AT(wMilliseconds);
  END
  BEGIN("OCXCIPWCT", OCXCIPWCT);
    AT(CurrentValue); AT(TimeZone); AT(CSTOffset); AT(LocalTimeAdj); AT(SystemTime);
  END
  BEGIN("OCXCIPWCTUTC", OCXCIPWCTUTC);
    AT(CurrentUTCValue); AT(TimeZone); AT(DSTOffset); AT(DSTEnable); AT(SystemTime);
  END
  BEGIN("OCXCIPTAGACCESS", OCXCIPTAGACCESS);
    AT(tagName); AT(daType); AT(eleSize); AT(opType); AT(numEle); AT(data); AT(wrMask); AT(result);
  END
  BEGIN("OCX_CIP_STRING82_TYPE", OCX_CIP_STRING82_TYPE);
    AT(length); AT(data); AT(pad);
  END
  BEGIN("OCXCIPEXDEVPORTATTR", OCXCIPEXDEVPORTATTR);
    AT(PortNum); AT(PortUse);
  END
  BEGIN("OCXCIPEXDEVOBJ", OCXCIPEXDEVOBJ);
    AT(Name); AT(Description); AT(GeoLocation); AT(NumPorts); AT(PortList);
  END
  BEGIN("OCX_CIP_PLC5_RMW_CMD", OCX_CIP_PLC5_RMW_CMD);
    AT(AddrStr); AT(AndMask); AT(OrMask);
  END
  BEGIN("OCXCIPTAGDBSYM", OCXCIPTAGDBSYM);
    AT(name); AT(daType); AT(hStruct); AT(eleSize); AT(xDim); AT(yDim); AT(zDim); AT(fAttr);
  END
  BEGIN("OCXCIPTAGDBSTRUCT", OCXCIPTAGDBSTRUCT);
    AT(name); AT(daType); AT(daSize); AT(ioType); AT(numMbr);
  END
  BEGIN("OCXCIPTAGDBSTRUCTMBR", OCXCIPTAGDBSTRUCTMBR);
    AT(name); AT(daType); AT(hStruct); AT(eleSize); AT(daOfs); AT(bitId); AT(arrDim); AT(dispFmt); AT(fAttr);
    AT(baseMbrId);
  END
  BEGIN("OCXCIPTAGINFO", OCXCIPTAGINFO);
    AT(daType); AT(hStruct); AT(eleSize); AT(xDim); AT(yDim); AT(zDim); AT(xIdx); AT(yIdx); AT(zIdx);
    AT(dispFmt);
  END
  BEGIN("OCXCIPTAGDBACCESS", OCXCIPTAGDBACCESS);
    AT(tagName); AT(opType); AT(daType); AT(eleSize); AT(numEle); AT(data); AT(wrMask); AT(result);
  END
  reply_close("}");
}
