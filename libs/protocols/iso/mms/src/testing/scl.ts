/** A feeder bay with what the tools of several makers put in their files. */
export const SCL = `<?xml version="1.0" encoding="UTF-8"?>
<SCL xmlns="http://www.iec.ch/61850/2003/SCL" xmlns:x="urn:maker" version="2007" revision="B">
  <Header id="bay"/>
  <IED name="Gateway"><AccessPoint name="P1"><LN lnClass="IHMI" inst="1" lnType="Zero"/></AccessPoint></IED>
  <IED name="F1" manufacturer="Maker" type="Relay" configVersion="2.10" desc="Départ">
    <Private type="x"><LDevice inst="Hidden"/></Private>
    <AccessPoint name="P1"><Server><Authentication/>
      <LDevice inst="CTRL">
        <x:LN lnClass="OWN" inst="1" lnType="Absent"/>
        <LN0 lnClass="LLN0" inst="" lnType="Zero">
          <DataSet name="Status">
            <FCDA ldInst="CTRL" prefix="Q0" lnClass="CSWI" lnInst="1" doName="Pos" fc="ST"/>
            <FCDA ldInst="MEAS" lnClass="MHAI" lnInst="1" doName="HA.phsA(1)" daName="mag.f" fc="MX"/>
          </DataSet>
          <ReportControl name="Fast" datSet="Status" confRev="3" bufTime="50" intgPd="1000">
            <TrgOps dchg="true" period="1"/><OptFields seqNum="true" reasonCode="true" dataRef="true"/>
            <RptEnabled max="2"/>
          </ReportControl>
          <ReportControl name="Kept" rptID="kept" datSet="Status" confRev="1" buffered="true" indexed="false">
            <TrgOps dchg="true" qchg="true"/><OptFields entryID="true" reasonCode="true"/>
          </ReportControl>
          <DOI name="NamPlt"><DAI name="vendor"><Val>Maker &amp; Sons</Val></DAI></DOI>
        </LN0>
        <LN prefix="Q0" lnClass="CSWI" inst="1" lnType="Switch">
          <DOI name="Pos">
            <DAI name="ctlModel"><Val>direct-with-enhanced-security</Val></DAI>
            <DAI name="stVal"><Val> off </Val></DAI>
          </DOI>
        </LN>
      </LDevice>
      <LDevice inst="MEAS" ldName="Meter">
        <LN lnClass="MHAI" inst="1" lnType="Harmonics">
          <DOI name="HA"><SDI name="phsA" ix="1"><SDI name="mag"><DAI name="f"><Val>2.5</Val></DAI></SDI></SDI></DOI>
        </LN>
      </LDevice>
    </Server></AccessPoint>
  </IED>
  <DataTypeTemplates>
    <LNodeType id="Zero" lnClass="LLN0"><DO name="NamPlt" type="LPL"/></LNodeType>
    <LNodeType id="Switch" lnClass="CSWI"><DO name="Pos" type="DPC"/></LNodeType>
    <LNodeType id="Harmonics" lnClass="MHAI"><DO name="HA" type="HWYE"/></LNodeType>
    <DOType id="LPL" cdc="LPL">
      <DA name="vendor" bType="VisString255" fc="DC"/>
      <DA name="ldNs" bType="VisString255" fc="EX"><Val>IEC 61850-7-4:2007</Val></DA>
    </DOType>
    <DOType id="DPC" cdc="DPC">
      <DA name="Oper" bType="Struct" type="Oper" fc="CO"/>
      <DA name="stVal" bType="Dbpos" fc="ST" dchg="true"/>
      <DA name="q" bType="Quality" fc="ST" qchg="true"/>
      <DA name="t" bType="Timestamp" fc="ST"/>
      <DA name="ctlModel" bType="Enum" type="Models" fc="CF"><Val>status-only</Val></DA>
    </DOType>
    <DOType id="HWYE" cdc="HWYE">
      <SDO name="phsA" type="MV" count="maxPts"/>
      <DA name="maxPts" bType="INT16U" fc="CF"><Val>3</Val></DA>
    </DOType>
    <DOType id="MV" cdc="MV"><DA name="mag" bType="Struct" type="Analogue" fc="MX"/></DOType>
    <DAType id="Analogue"><BDA name="f" bType="FLOAT32"/></DAType>
    <DAType id="Oper"><BDA name="ctlVal" bType="BOOLEAN"/><BDA name="ctlNum" bType="INT8U"/></DAType>
    <EnumType id="Models">
      <EnumVal ord="0">status-only</EnumVal><EnumVal ord="3">direct-with-enhanced-security</EnumVal>
    </EnumType>
  </DataTypeTemplates>
</SCL>
`;
