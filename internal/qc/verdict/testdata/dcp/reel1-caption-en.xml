<?xml version="1.0" encoding="UTF-8"?>
<SubtitleReel xmlns="http://www.smpte-ra.org/schemas/428-7/2014/DCST">
  <Id>urn:uuid:582fb89e-b6e8-5263-8006-3e89e2cf477b</Id><ContentTitleText>Signed</ContentTitleText><IssueDate>2026-01-01T00:00:00Z</IssueDate>
  <Language>en</Language>
  <EditRate>24 1</EditRate>
  <TimeCodeRate>24</TimeCodeRate>
  <StartTime>00:00:00:00</StartTime>
  <DisplayType>ClosedCaption</DisplayType>
  <SubtitleList><Font Size="42">
    <Subtitle TimeIn="00:00:05:00" TimeOut="00:00:07:00" SpotNumber="1">
      <Text Valign="bottom" Vposition="8">Good morning.</Text>
    </Subtitle>
  </Font></SubtitleList>
</SubtitleReel>
