<?xml version="1.0" encoding="UTF-8"?>
<SubtitleReel xmlns="http://www.smpte-ra.org/schemas/428-7/2014/DCST">
  <Id>urn:uuid:d13f6086-df78-5bf2-9f0a-8dd427b6b2c9</Id><ContentTitleText>Mended</ContentTitleText><IssueDate>2026-01-01T00:00:00Z</IssueDate>
  <Language>en</Language>
  <EditRate>24 1</EditRate>
  <TimeCodeRate>24</TimeCodeRate>
  <StartTime>00:00:00:00</StartTime>
  <DisplayType>ClosedCaption</DisplayType>
  <SubtitleList><Font Size="42">
    <Subtitle TimeIn="00:00:05:00" TimeOut="00:00:07:00" SpotNumber="1">
      <Text Valign="bottom" Vposition="16">One</Text>
      <Text Valign="bottom" Vposition="8">two</Text>
    </Subtitle>
    <Subtitle TimeIn="00:00:08:08" TimeOut="00:00:10:00" SpotNumber="2">
      <Text Valign="bottom" Vposition="8">Gone</Text>
    </Subtitle>
    <Subtitle TimeIn="00:00:17:12" TimeOut="00:00:19:14" SpotNumber="3">
      <Text Valign="bottom" Vposition="8">Over the end</Text>
    </Subtitle>
  </Font></SubtitleList>
</SubtitleReel>
