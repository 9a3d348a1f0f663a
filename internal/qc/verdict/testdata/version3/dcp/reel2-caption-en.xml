<?xml version="1.0" encoding="UTF-8"?>
<SubtitleReel xmlns="http://www.smpte-ra.org/schemas/428-7/2014/DCST">
  <Id>urn:uuid:3fe849f3-33cd-5d3e-8bd8-c048e26e6de9</Id><ContentTitleText>Mended</ContentTitleText><IssueDate>2026-01-01T00:00:00Z</IssueDate>
  <Language>en</Language>
  <EditRate>24 1</EditRate>
  <TimeCodeRate>24</TimeCodeRate>
  <StartTime>00:00:00:00</StartTime>
  <DisplayType>ClosedCaption</DisplayType>
  <SubtitleList><Font Size="42">
    <Subtitle TimeIn="00:00:02:12" TimeOut="00:00:04:04" SpotNumber="1">
      <Text Valign="bottom" Vposition="8">Back a reel</Text>
    </Subtitle>
    <Subtitle TimeIn="00:00:08:08" TimeOut="00:00:10:20" SpotNumber="2">
      <Text Valign="bottom" Vposition="8">Last</Text>
    </Subtitle>
  </Font></SubtitleList>
</SubtitleReel>
