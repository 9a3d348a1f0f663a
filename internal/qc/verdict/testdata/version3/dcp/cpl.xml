<?xml version="1.0" encoding="UTF-8"?>
<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
  <Id>urn:uuid:7fb5cbb1-e23d-5170-b31f-5264622e701c</Id><IssueDate>2026-01-01T00:00:00+00:00</IssueDate><Issuer>RPL Editor</Issuer><Creator>RPL Editor</Creator>
  <ContentTitleText>Mended</ContentTitleText><ContentKind>feature</ContentKind><ContentVersion><Id>urn:uuid:174c0f15-73fe-580f-b0e4-ae6c76a1d2f2</Id><LabelText>1</LabelText></ContentVersion><RatingList/>
  <ReelList>
    <Reel><Id>urn:uuid:d66474f0-d833-580e-872a-f879b663db53</Id><AssetList>
      <MainPicture>
        <Id>urn:uuid:34167291-5961-550c-be6b-1a9ada8e3dfc</Id><EditRate>24 1</EditRate>
        <IntrinsicDuration>480</IntrinsicDuration><EntryPoint>0</EntryPoint><Duration>480</Duration><FrameRate>24 1</FrameRate><ScreenAspectRatio>1998 1080</ScreenAspectRatio>
      </MainPicture>
      <x:ClosedCaption xmlns:x="http://www.smpte-ra.org/schemas/429-12/2008/TT">
        <Id>urn:uuid:d13f6086-df78-5bf2-9f0a-8dd427b6b2c9</Id><EditRate>24 1</EditRate>
        <IntrinsicDuration>480</IntrinsicDuration><EntryPoint>0</EntryPoint><Duration>480</Duration><Hash>fGOG1uPHYrI2DGCmHyBxfO3JJnQ=</Hash><Language>en</Language>
      </x:ClosedCaption>
    </AssetList></Reel>
    <Reel><Id>urn:uuid:fef2af2b-0057-5a4d-86a6-4042ed2a299d</Id><AssetList>
      <MainPicture>
        <Id>urn:uuid:508b75c1-4f59-5e2b-b8a9-bf058264d422</Id><EditRate>24 1</EditRate>
        <IntrinsicDuration>480</IntrinsicDuration><EntryPoint>0</EntryPoint><Duration>480</Duration><FrameRate>24 1</FrameRate><ScreenAspectRatio>1998 1080</ScreenAspectRatio>
      </MainPicture>
      <x:ClosedCaption xmlns:x="http://www.smpte-ra.org/schemas/429-12/2008/TT">
        <Id>urn:uuid:3fe849f3-33cd-5d3e-8bd8-c048e26e6de9</Id><EditRate>24 1</EditRate>
        <IntrinsicDuration>480</IntrinsicDuration><EntryPoint>0</EntryPoint><Duration>480</Duration><Hash>uVMATjDF0V2xoeyg7zQcOFS2qas=</Hash><Language>en</Language>
      </x:ClosedCaption>
    </AssetList></Reel>
  </ReelList>
</CompositionPlaylist>
